package org.dwellpoint.solve.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The fastest kernel that this JVM can run, chosen once, with the reason. */
public record KernelProvider(Kernel kernel, String name, String note) {
  public static final KernelProvider BEST = choose();

  private static KernelProvider choose() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return scalar("the JVM was started without --add-modules=jdk.incubator.vector");
    }
    try {
      if (!optimises()) {
        return scalar("the JVM's optimising compiler is off, and vectors are slow without it");
      }
      int lanes = VectorKernel.lanes();
      // On x86 HotSpot has no instructions for masks of two lanes, and emulates them slowly.
      int fewest = System.getProperty("os.arch").matches("amd64|x86.*|i.86") ? 4 : 2;
      return lanes < fewest
          ? scalar("vectors of " + lanes * Double.SIZE + " bits are slower on this processor")
          : new KernelProvider(new VectorKernel(), "vector", lanes + " lanes of 64 bits");
    } catch (LinkageError | RuntimeException e) {
      return scalar("the Vector API does not work on this JVM: " + e);
    }
  }

  private static boolean optimises() {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return vm.getVMOption("UseCompiler").getValue().equals("true")
        && (vm.getVMOption("TieredCompilation").getValue().equals("false")
            || vm.getVMOption("TieredStopAtLevel").getValue().equals("4"));
  }

  private static KernelProvider scalar(String why) {
    return new KernelProvider(ScalarKernel.INSTANCE, "scalar", why);
  }
}
