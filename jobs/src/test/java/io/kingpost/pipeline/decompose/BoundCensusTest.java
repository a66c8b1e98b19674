package io.kingpost.pipeline.decompose;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.truss.block.Stripe;
import org.junit.jupiter.api.Test;

class BoundCensusTest {
  @Test
  void bucketsAreRangesOfBoundsUpToTheLargest() {
    int last = BoundCensus.bucket(Stripe.MAX_LEVEL);
    for (int bucket = 0; bucket <= last; bucket++) {
      assertThat(BoundCensus.bucket(BoundCensus.least(bucket))).isEqualTo(bucket);
      assertThat(BoundCensus.bucket(BoundCensus.least(bucket + 1) - 1)).isEqualTo(bucket);
    }
    assertThat(BoundCensus.least(last)).isEqualTo(Stripe.MAX_LEVEL);
    assertThat(BoundCensus.bucket(Integer.MAX_VALUE)).isGreaterThan(last);
  }
}
