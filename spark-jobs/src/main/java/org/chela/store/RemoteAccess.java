package org.chela.store;

import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;

/**
 * What an executor needs in order to use a remote folder as its driver does.
 *
 * @param settings Hadoop's, from the driver's site files and its {@code spark.hadoop.*}
 * @param leases by a locked folder's address, the text of the driver's lock
 */
public record RemoteAccess(Map<String, String> settings, Map<String, String> leases) {
  private static final String PREFIX = "spark.hadoop.";

  private static volatile Map<String, String> driverSettings = Map.of();

  /** This process's access to a folder. A local folder needs none. */
  public static RemoteAccess to(Place folder) {
    if (folder.isLocal()) {
      return new RemoteAccess(Map.of(), Map.of());
    }
    Configuration site = new Configuration(false);
    site.addResource("core-site.xml");
    site.addResource("hdfs-site.xml");
    Map<String, String> settings = new TreeMap<>();
    site.forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
    settings.putAll(properties());
    return new RemoteAccess(settings, Lease.tokens(folder));
  }

  /** Makes this process, an executor, use these settings and leases. */
  public void adopt() {
    if (!settings.isEmpty()) {
      driverSettings = settings;
    }
    if (!leases.isEmpty()) {
      Lease.share(leases);
    }
  }

  /** This machine's site files, then the driver's settings, then the system properties. */
  static Configuration configuration() {
    Configuration configuration = new Configuration();
    driverSettings.forEach(configuration::set);
    properties().forEach(configuration::set);
    return configuration;
  }

  private static Map<String, String> properties() {
    Map<String, String> settings = new TreeMap<>();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(PREFIX)) {
        settings.put(key.substring(PREFIX.length()), System.getProperty(key));
      }
    }
    return settings;
  }
}
