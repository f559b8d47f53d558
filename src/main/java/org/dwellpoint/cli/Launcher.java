package org.dwellpoint.cli;

import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;

/**
 * What {@code bin/dwell} starts: {@link Main}, with the upkeep that only a JVM of our own needs.
 */
final class Launcher {
  private Launcher() {}

  public static void main(String[] args) {
    loadVectorModule();
    PrintWriter err = Main.utf8(FileDescriptor.err);
    int exitCode = Main.run(Main.utf8(FileDescriptor.out), err, args);
    ClassArchive.maintain(exitCode == 0, err);
    System.exit(exitCode);
  }

  /**
   * Loads the Vector API the way the JDK loads the modules of an agent. With {@code --add-modules}
   * the JVM prints a warning that no option turns off, and starts more slowly.
   */
  private static void loadVectorModule() {
    try {
      Module vectors =
          (Module)
              Class.forName("jdk.internal.module.Modules")
                  .getMethod("loadModule", String.class)
                  .invoke(null, "jdk.incubator.vector");
      // Code that uses the module, ours included, looks for it in the boot layer.
      Map<String, Module> modules = new HashMap<>();
      for (Module module : ModuleLayer.boot().modules()) {
        modules.put(module.getName(), module);
      }
      modules.put(vectors.getName(), vectors);
      Field index = ModuleLayer.class.getDeclaredField("nameToModule");
      index.setAccessible(true);
      index.set(ModuleLayer.boot(), modules);
    } catch (ReflectiveOperationException e) {
      // The solver falls back to its scalar kernel, and says so.
    }
  }
}
