package io.kingpost.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.SparkEnv;

/**
 * The local disk under the scheme {@code slow}. It does not answer until Spark has started in this
 * process, so it outlasts any limit on the time before that, and costs a test no waiting after it.
 */
public final class SlowFileSystem extends RawLocalFileSystem {
  @Override
  public void initialize(URI name, Configuration configuration) throws IOException {
    try {
      while (SparkEnv.get() == null) {
        Thread.sleep(100);
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException("Spark has not started");
    }
    super.initialize(name, configuration);
  }

  @Override
  public URI getUri() {
    return URI.create("slow:///");
  }
}
