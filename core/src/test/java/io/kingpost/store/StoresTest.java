package io.kingpost.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoresTest {
  @Test
  void theDriversSiteFilesTravelToTasksUnderItsOwnSettings(@TempDir Path site) throws Exception {
    Files.writeString(
        site.resolve("core-site.xml"),
        """
        <configuration>
          <property><name>endpoint</name><value>site</value></property>
          <property><name>secret</name><value>site</value></property>
        </configuration>
        """);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader driver = new URLClassLoader(new URL[] {site.toUri().toURL()}, usual);
        ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      Thread.currentThread().setContextClassLoader(driver);
      out.writeObject(new Stores(Map.of("secret", "hunter2")));
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
    Stores arrived =
        (Stores) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(arrived.hadoopSettings()).isEqualTo(Map.of("endpoint", "site", "secret", "hunter2"));
    assertThat(arrived.toString()).doesNotContain("hunter2");
  }
}
