package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** The jar for spark-submit and for library users. */
class JarIT {
  private static final String JAR = System.getProperty("dwellpoint.jar");

  @Test
  void holdsNothingThatCouldClashOnACluster() throws IOException {
    try (JarFile jar = new JarFile(JAR)) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName).toList();
      assertThat(files)
          .filteredOn(name -> !name.startsWith("org/dwellpoint/") && !name.contains("/webjars/d3/"))
          .containsExactlyInAnyOrder("META-INF/MANIFEST.MF", "META-INF/LICENSE", "META-INF/NOTICE");
      assertThat(
              files.stream()
                  .filter(name -> name.contains("/shaded/"))
                  .map(name -> name.split("/", -1)[3]))
          .containsOnly("picocli", "fastcsv", "snakeyaml", "fastexcel", "aalto", "stax2", "brotli");
      assertThat(jar.getManifest().getMainAttributes().getValue("Main-Class"))
          .isEqualTo(Main.class.getName());
      byte[] licence = jar.getInputStream(jar.getEntry("META-INF/LICENSE")).readAllBytes();
      assertThat(new String(licence, StandardCharsets.UTF_8))
          .contains("Apache License", "Oliver Siegmar", "Stax2");
    }
  }

  @Test
  void libraryUsersInheritOnlyTheNullnessAnnotations() throws Exception {
    Document pom = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse("pom.xml");
    String inherited =
        "(/project|//profile)/dependencies/dependency[not(scope='test' or scope='provided' or optional='true')]/artifactId";
    NodeList found =
        (NodeList)
            XPathFactory.newInstance().newXPath().evaluate(inherited, pom, XPathConstants.NODESET);
    assertThat(found.getLength()).isOne();
    assertThat(found.item(0).getTextContent()).isEqualTo("jspecify");
  }
}
