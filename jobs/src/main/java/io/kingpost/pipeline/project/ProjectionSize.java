package io.kingpost.pipeline.project;

import io.kingpost.KingpostException;
import io.kingpost.pipeline.plan.Planner;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** What the sizes of the groups say about a projection, before any pair is made. */
final class ProjectionSize {
  /** The most pairs for each task slot, counting a pair once for each value that it shares. */
  static final long PAIRS_PER_SLOT = 250_000_000;

  /** A task that makes pairs holds about this many times the size of the packets that it gets. */
  private static final int PAIRING_FACTOR = 4;

  /** It also holds about so many bytes for each member, whatever the length of its id. */
  private static final int BYTES_PER_MEMBER = 32;

  private final WholeGroups groups;
  private final Planner planner;
  private final int slots;
  private final double members;

  ProjectionSize(WholeGroups groups, Planner planner) {
    this.groups = groups;
    this.planner = planner;
    slots = planner.slots();
    members = sum(size -> size);
  }

  private static double pairsAmong(double size) {
    return size * (size - 1) / 2;
  }

  private double sum(DoubleUnaryOperator ofSize) {
    return groups.bySize().entrySet().stream()
        .mapToDouble(entry -> ofSize.applyAsDouble(entry.getKey()) * entry.getValue())
        .sum();
  }

  /** Refuses a projection that is too large. */
  void check() {
    long limit = PAIRS_PER_SLOT * slots;
    double pairs = 0;
    for (Map.Entry<Integer, Long> entry : groups.bySize().entrySet()) {
      pairs += pairsAmong(entry.getKey()) * entry.getValue();
      if (pairs > limit) {
        throw refusal(limit, entry.getKey() - 1);
      }
    }
  }

  private KingpostException refusal(long limit, int fitting) {
    return KingpostException.limit(
        String.format(
            Locale.ROOT,
            "The shared values would make %,.0f pairs, and the limit for %d task slots is %,d."
                + " The largest group has %d entities. %s",
            sum(ProjectionSize::pairsAmong),
            slots,
            limit,
            groups.bySize().lastKey(),
            fitting < 2
                ? "No maxGroup() is small enough: use fewer rows, or more slots."
                : "With maxGroup() " + fitting + " it would fit."));
  }

  /** Returns how many tasks must share the entities for the groups of each to fit its memory. */
  int receivers() {
    double bytesPerMember =
        BYTES_PER_MEMBER + PAIRING_FACTOR * (double) groups.parcels().bytes() / members;
    int receivers = Math.min(slots, groups.parcels().refs().size());
    while (membersReceived(receivers) * bytesPerMember > Parcels.budget(planner)
        && receivers < members) {
      receivers *= 2;
    }
    return receivers;
  }

  /**
   * Returns into how many slices to cut a parcel, for what a slice sends to be no larger than it.
   */
  int slices(int receivers) {
    return (int) Math.max(1, Math.round(receivers * membersReceived(receivers) / members));
  }

  /** A receiver gets a whole group unless it owns none of its members. */
  private double membersReceived(int receivers) {
    return sum(size -> size * (1 - Math.pow(1 - 1.0 / receivers, size)));
  }
}
