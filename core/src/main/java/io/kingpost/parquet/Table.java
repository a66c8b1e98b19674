package io.kingpost.parquet;

import io.kingpost.graph.IdList;
import io.kingpost.store.FileOpener;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The files of a table as one sequence of rows, with 64-bit row numbers. Files open as they are
 * read. Safe to share among threads.
 */
public final class Table implements Closeable {
  /** The rows of one page. A scan asks for the next span at {@code firstRow + values.length}. */
  public record IntSpan(long firstRow, int[] values) {}

  /** Changes each page of an int column once, between decoding and caching. */
  public interface Rewrite {
    /** Leaves pages as they are stored. */
    Rewrite NONE = (column, values) -> {};

    void apply(int column, int[] values);

    default Rewrite and(Rewrite next) {
      return (column, values) -> {
        apply(column, values);
        next.apply(column, values);
      };
    }
  }

  private final ParquetFile[] files;

  /** The first row of each file, followed by the number of rows in the table. */
  private final long[] firstRows;

  private final int pageRows;
  private final int pageShift;

  /** Describes a table whose files lie under a folder. */
  public Table(
      FileOpener store, String folder, TableSchema schema, List<DataFile> parts, PageCache cache) {
    this(store, folder, schema, parts, cache, Rewrite.NONE);
  }

  /** Describes a table that is read with some of its values changed. */
  public Table(
      FileOpener store,
      String folder,
      TableSchema schema,
      List<DataFile> parts,
      PageCache cache,
      Rewrite rewrite) {
    List<DataFile> filled = new ArrayList<>(parts);
    filled.removeIf(part -> part.rows() == 0);
    files = new ParquetFile[filled.size()];
    firstRows = new long[files.length + 1];
    for (int i = 0; i < files.length; i++) {
      files[i] = new ParquetFile(store, folder, filled.get(i), schema, cache, rewrite);
      firstRows[i + 1] = firstRows[i] + filled.get(i).rows();
    }
    pageRows = schema.pageRows();
    pageShift = Integer.numberOfTrailingZeros(pageRows);
  }

  public long rows() {
    return firstRows[files.length];
  }

  public int getInt(int column, long row) {
    int file = fileOf(row);
    return ((int[]) page(file, column, row))[inPage(file, row)];
  }

  public long getLong(int column, long row) {
    int file = fileOf(row);
    return ((long[]) page(file, column, row))[inPage(file, row)];
  }

  public String getText(int column, long row) {
    int file = fileOf(row);
    return ((IdList) page(file, column, row)).get(inPage(file, row));
  }

  /** Returns the texts of a range of rows. */
  public IdList getTexts(int column, long from, long to) {
    IdList.Builder texts = new IdList.Builder();
    while (from + texts.size() < to) {
      long row = from + texts.size();
      int file = fileOf(row);
      IdList page = (IdList) page(file, column, row);
      int first = inPage(file, row);
      texts.addAll(page, first, (int) Math.min(page.size(), first + to - row));
    }
    return texts.build();
  }

  /** Returns the page that holds a row, which the caller must not change. */
  public IntSpan span(int column, long row) {
    int file = fileOf(row);
    return new IntSpan(row - inPage(file, row), (int[]) page(file, column, row));
  }

  /** Copies the values of {@code count} rows to the front of an array. */
  public void read(int column, long firstRow, int count, int[] into) {
    for (int done = 0; done < count; ) {
      IntSpan span = span(column, firstRow + done);
      int skipped = (int) (firstRow + done - span.firstRow);
      int length = Math.min(count - done, span.values.length - skipped);
      System.arraycopy(span.values, skipped, into, done, length);
      done += length;
    }
  }

  /** Copies a whole column of numbers, of either width, into an array with room for just that. */
  public void readAll(int column, long[] into) {
    for (int row = 0; row < into.length; ) {
      Object page = page(fileOf(row), column, row);
      if (page instanceof long[] longs) {
        System.arraycopy(longs, 0, into, row, longs.length);
        row += longs.length;
      } else {
        for (int value : (int[]) page) {
          into[row++] = value;
        }
      }
    }
  }

  /** Returns the first row whose value is at least a key, in a range that ascends; or its end. */
  public long lowerBound(int column, long from, long to, int key) {
    long low = from;
    long high = to;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (getInt(column, middle) < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the row of an id in a column that is in id order, or -1. */
  public long find(int column, String id) {
    IdList key = IdList.of(id);
    long low = 0;
    long high = rows();
    while (low < high) {
      long middle = (low + high) >>> 1;
      int file = fileOf(middle);
      IdList page = (IdList) page(file, column, middle);
      long first = middle - inPage(file, middle);
      if (page.compare(0, key, 0) > 0) {
        high = first;
      } else if (page.compare(page.size() - 1, key, 0) < 0) {
        low = first + page.size();
      } else {
        int at = page.lowerBound(key, 0);
        return page.get(at).equals(id) ? first + at : -1;
      }
    }
    return -1;
  }

  private int fileOf(long row) {
    Objects.checkIndex(row, rows());
    if (files.length == 1) {
      return 0;
    }
    int found = Arrays.binarySearch(firstRows, row);
    return found >= 0 ? found : -found - 2;
  }

  private Object page(int file, int column, long row) {
    return files[file].page(column, (int) (row - firstRows[file]) >>> pageShift);
  }

  private int inPage(int file, long row) {
    return (int) (row - firstRows[file]) & (pageRows - 1);
  }

  @Override
  public void close() throws IOException {
    for (ParquetFile file : files) {
      file.close();
    }
  }
}
