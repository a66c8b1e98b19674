package io.kingpost.store;

import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;

/** Turns settings into Hadoop's clients, and reads those of this process's site files. */
final class HadoopSettings {
  /** Hadoop's own cache leaves the settings out of its key, so the first credentials would stay. */
  private record Client(
      String scheme, @Nullable String authority, Stores stores, UserGroupInformation user) {}

  private static final Map<Client, FileSystem> CLIENTS = new HashMap<>();

  private HadoopSettings() {}

  static synchronized FileSystem client(String location, Stores stores) throws IOException {
    URI uri = new Path(location).toUri();
    Client key =
        new Client(
            uri.getScheme(), uri.getAuthority(), stores, UserGroupInformation.getCurrentUser());
    FileSystem client = CLIENTS.get(key);
    if (client == null) {
      Configuration configuration = new Configuration();
      stores.hadoopSettings().forEach(configuration::set);
      // S3A's default stream prefetches for scans, but a search wants single pages.
      configuration.setIfUnset("fs.s3a.input.stream.type", "classic");
      client = FileSystem.newInstance(uri, configuration);
      CLIENTS.put(key, client);
    }
    return client;
  }

  /** Returns settings laid over those of core-site.xml and hdfs-site.xml on the class path. */
  static Map<String, String> overSiteFiles(Map<String, String> settings) {
    Configuration files = new Configuration(false);
    files.addResource("core-site.xml");
    files.addResource("hdfs-site.xml");
    Map<String, String> all = new HashMap<>();
    for (Map.Entry<String, String> setting : files) {
      all.put(setting.getKey(), setting.getValue());
    }
    all.putAll(settings);
    return all;
  }
}
