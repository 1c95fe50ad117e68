package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.cli.UnbrokenRun.FIRST_SEGMENT;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the manual's connector against S3Proxy on loopback, whose objects are files. */
@Tag("slow")
class S3IT {
  private static final String SERVER =
      """
      s3proxy.endpoint=http://127.0.0.1:%d
      s3proxy.authorization=aws-v2-or-v4
      s3proxy.identity=test
      s3proxy.credential=test-secret
      s3proxy.ignore-unknown-headers=true
      jclouds.provider=filesystem-nio2
      jclouds.identity=unused
      jclouds.credential=unused
      jclouds.filesystem.basedir=%s
      """;

  /** The one credential provider reads these keys, and asks no metadata service. */
  private static final String CLIENT =
      """
      -Dspark.hadoop.fs.s3a.endpoint=http://127.0.0.1:%d
      -Dspark.hadoop.fs.s3a.endpoint.region=us-west-2
      -Dspark.hadoop.fs.s3a.path.style.access=true
      -Dspark.hadoop.fs.s3a.aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
      -Dspark.hadoop.fs.s3a.access.key=test
      -Dspark.hadoop.fs.s3a.secret.key=test-secret
      """;

  @TempDir Path folder;
  private Path home;
  private int port;

  private Launch chela(Object... arguments) throws IOException {
    Map<String, String> environment =
        Map.of(
            "CHELA_JAVA_OPTIONS", CLIENT.formatted(port).replace('\n', ' '),
            "CHELA_SHARE_CLASSES", "no",
            "AWS_EC2_METADATA_DISABLED", "true");
    return Launch.of(folder, environment, home.resolve("scripts/chela"), arguments);
  }

  private Launch server(Path bucket) throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path settings =
        Folders.write(folder.resolve("s3proxy.conf"), SERVER.formatted(port, bucket.getParent()));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path jar = Shared.root().resolve("spark-jobs/target/slow/s3proxy.jar");
    return Launch.of(
        folder, Map.of(), java, "-XX:TieredStopAtLevel=1", "-jar", jar, "--properties", settings);
  }

  @Test
  void aRunIsKilledResumedAndExtended() throws Exception {
    home = Installation.in(folder.resolve("chela"));
    Path connector = home.resolve("conf/s3a-connector.xml");
    Launch.of(folder, Map.of(), "mvn", "--batch-mode", "-f", connector).finish().exits(0);
    UnbrokenRun unbroken = UnbrokenRun.in(folder);
    Path bucket = Files.createDirectories(folder.resolve("buckets/crab"));
    Path objects = bucket.resolve("results");
    Object[] where = {unbroken.analysis(), "--out", "s3a://crab/results"};
    try (Launch server = server(bucket)) {
      server.await(
          () -> (Launch.text(server.out()) + Launch.text(server.err())).contains("Started"));
      try (Launch killed = chela("run", where)) {
        killed.await(() -> Files.exists(objects.resolve(FIRST_SEGMENT)));
      }
      assertThat(objects.resolve("draws")).doesNotExist();
      chela("run", where).finish().exits(unbroken.status());
      unbroken.assertSameAs(objects);

      Reply.of("mcmc", unbroken.analysis(), "--out", unbroken.out(), "--draws", 1600).exits(0, 3);
      chela("mcmc", where, "--draws", 1600).finish().exits(0, 3);
      unbroken.assertSameAs(objects);
    }
  }
}
