package io.kingpost.input.vertices;

import io.kingpost.input.table.ColumnNames;
import java.util.List;
import java.util.Optional;

/** Which columns of a file of labels hold the id and the name, counted from 0. */
record LabelColumns(int id, int name) {
  /** The columns of a file with no header. */
  static final LabelColumns FIRST_TWO = new LabelColumns(0, 1);

  /** Names of each column, the surest first. They match a name's words, joined by spaces. */
  private static final List<String> IDS =
      List.of("id", "(node|vertex)( ?id)?", ".* id|[up]id|userid|key|code");

  private static final List<String> NAMES = List.of("label", "name", "title|.*(label|name)");

  /** Returns the columns that a first row names, or nothing if it is no header. */
  static Optional<LabelColumns> ofHeader(List<String> cells) {
    int id = find(cells, IDS, -1);
    int name = find(cells, NAMES, id);
    // pandas writes its index first, under no name. It holds the ids only if no other column does.
    boolean index = cells.get(0).matches("(?i)|unnamed: 0|index");
    // A name such as "Kay Code" is a value, so one of the surest words must be there.
    if (!index
        && cells.stream()
            .noneMatch(
                cell -> cell.matches("(?i)(\\w+[ _])?id|(node|user)id|node|vertex|label|name"))) {
      return Optional.empty();
    }
    if (id < 0) {
      id = name == 0 || (index && name != 1 && cells.size() > 2) ? 1 : 0;
    }
    if (name < 0) {
      name = id + 1 < cells.size() ? id + 1 : id - 1;
    }
    return Optional.of(new LabelColumns(id, name));
  }

  private static int find(List<String> cells, List<String> patterns, int taken) {
    for (String pattern : patterns) {
      for (int column = 0; column < cells.size(); column++) {
        if (column != taken
            && String.join(" ", ColumnNames.words(cells.get(column))).strip().matches(pattern)
            && !cells.get(column).matches(".*\\d.*")) {
          return column;
        }
      }
    }
    return -1;
  }
}
