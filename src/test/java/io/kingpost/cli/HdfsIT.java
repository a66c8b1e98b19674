package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.server.datanode.metrics.DataNodeMetrics;
import org.apache.hadoop.metrics2.lib.MutableCounterLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On an HDFS mini-cluster, whose servers all listen on loopback. */
class HdfsIT extends RemoteStoreContract {
  private static MiniDFSCluster cluster;

  @BeforeAll
  static void start(@TempDir Path disk) throws IOException {
    Configuration configuration = new Configuration();
    configuration.setInt("dfs.replication", 1);
    cluster = new MiniDFSCluster.Builder(configuration, disk.toFile()).numDataNodes(1).build();
    cluster.waitActive();
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  private static String web(String path) {
    return "webhdfs://127.0.0.1:" + cluster.getNameNode().getHttpAddress().getPort() + path;
  }

  private static long syncs() throws ReflectiveOperationException {
    Field count = DataNodeMetrics.class.getDeclaredField("fsyncCount");
    count.setAccessible(true);
    return ((MutableCounterLong) count.get(cluster.getDataNodes().get(0).getMetrics())).value();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyBlockOfADurableFileIsSynced(boolean overHttp) throws Exception {
    Map<String, String> settings = new HashMap<>(settings());
    settings.put("dfs.blocksize", "1048576");
    String path = overHttp ? web("/durable/web") : "hdfs:///durable/rpc";
    Store store = new Stores(settings).of(path);
    byte[] threeBlocks = new byte[(2 << 20) + 1];
    long before = syncs();
    store.write(path, threeBlocks, false);
    assertThat(syncs()).isEqualTo(before);
    store.write(path, threeBlocks, true);
    assertThat(syncs()).isGreaterThanOrEqualTo(before + 3);
  }

  /** The name node's edit log would show a deletion as a second transaction. */
  @Test
  void overHttpAFileIsCreatedOnlyIfAbsentAndReplacedInOneStep() throws IOException {
    String path = web("/steps/manifest");
    Store store = new Stores(settings()).of(path);
    for (byte draft = 1; draft <= 2; draft++) {
      store.write(path + draft, new byte[] {draft}, true);
      assertThat(store.createIfAbsent(path, path + draft)).isEqualTo(draft == 1);
    }
    long before = cluster.getNamesystem().getEditLog().getLastWrittenTxId();
    store.replace(path, path + 2);
    assertThat(cluster.getNamesystem().getEditLog().getLastWrittenTxId()).isEqualTo(before + 1);
    assertThat(store.readAll(path)).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void publishesAndExpiresOverHttpAndThroughAView(boolean overHttp) throws IOException {
    Path edges = IndexFiles.edgeList(folder.resolve("edges.csv"), "a-b-c");
    String index = overHttp ? web("/web/index") : "viewfs://test/graphs/index";
    String mount =
        "--conf=spark.hadoop.fs.viewfs.mounttable.test.link./graphs=" + cluster.getURI() + "/view";
    cluster.getFileSystem().mkdirs(new org.apache.hadoop.fs.Path("/view"));
    for (int build = 0; build < 2; build++) {
      Outcome.on(index, "build --engine jvm", edges, mount).text();
    }
    assertThat(Outcome.on(index, "expire --keep 1 --output json", mount).json())
        .containsEntry("expired", List.of(1L));
    Outcome.on(index, "verify --deep", mount).text();
  }

  /** Has no authority, so nothing works where fs.defaultFS does not arrive. */
  @Override
  String root() {
    return "hdfs:///kingpost";
  }

  @Override
  Map<String, String> settings() {
    return Map.of(
        "fs.defaultFS",
        "hdfs://127.0.0.1:" + cluster.getNameNodePort(),
        "dfs.replication",
        "1",
        "ssl.client.keystore.password",
        SECRET);
  }

  @Override
  String connector() {
    return "";
  }
}
