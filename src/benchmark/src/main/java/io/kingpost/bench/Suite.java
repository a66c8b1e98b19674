package io.kingpost.bench;

import java.io.IOException;

/** Measurements that belong together. A new suite is a class and a line in {@link Benchmark}. */
interface Suite {
  /** Measures, and gives its tables, targets and checks to {@link Bench#report}. */
  void run(Bench bench) throws IOException;
}
