package io.kingpost.pipeline.project;

import io.kingpost.KingpostException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * When two entities are joined. The entities that have one value in one column are a <i>group</i>,
 * and the column is the group's <i>kind</i>.
 *
 * @param maxGroup a larger group joins no one
 * @param minKinds a pair must be in groups of at least so many kinds
 */
public record Sharing(String entity, List<String> via, int maxGroup, int minKinds)
    implements Serializable {
  public static final int DEFAULT_MAX_GROUP = 100;

  public Sharing {
    via = List.copyOf(via);
    // The kinds that join a pair are the bits of a long.
    if (via.isEmpty() || via.size() > Long.SIZE) {
      throw KingpostException.badInput(
          "entity() needs from 1 to 64 columns to join by, and has " + via.size() + ".");
    } else if (Set.copyOf(via).size() < via.size() || via.contains(entity)) {
      throw KingpostException.badInput(
          "The columns to join by must differ from each other and from that of entity().");
    } else if (maxGroup < 2) {
      throw KingpostException.badInput("maxGroup() must be at least 2, not " + maxGroup + ".");
    } else if (minKinds < 1 || minKinds > via.size()) {
      throw KingpostException.badInput(
          "minKinds() must be from 1 to %s, the number of columns to join by, not %s."
              .formatted(via.size(), minKinds));
    }
  }
}
