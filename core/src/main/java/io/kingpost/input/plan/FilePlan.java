package io.kingpost.input.plan;

import io.kingpost.input.InputOptions;
import io.kingpost.input.columnar.ParquetEdges;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Findings;
import io.kingpost.input.edges.Guesses;
import io.kingpost.input.files.Compression;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.text.Encoding;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How one file is to be read. */
record FilePlan(InputFile file, EdgeParser parser, Guesses guesses, InputOptions options)
    implements Serializable {

  static FilePlan of(InputFile file, EdgeParser parser, InputOptions options) {
    boolean encodingOpen =
        !file.encoding().isTranscoded()
            && file.markBytes() == 0
            && options.ids().encoding() == null
            && !(parser instanceof ParquetEdges);
    boolean splits = file.isSeekable() && parser.isSplittable();
    return new FilePlan(file, parser, new Guesses(splits, true, encodingOpen), options);
  }

  String description() {
    String text = parser.description();
    if (file.compression() != Compression.NONE) {
      text += "; " + file.compression().name().toLowerCase(Locale.ROOT);
    }
    return file.encoding().equals(Encoding.UTF_8) ? text : text + "; " + file.encoding().title();
  }

  List<FileSplit> splits(long splitBytes) {
    long length = file.bytes() - file.markBytes();
    long count = guesses.splits() ? (length - 1) / Math.max(splitBytes, 1) + 1 : 1;
    long step = (length + count - 1) / Math.max(count, 1);
    List<FileSplit> splits = new ArrayList<>();
    long start = 0;
    for (; start + step < length; start += step) {
      splits.add(new FileSplit(this, start, start + step));
    }
    splits.add(new FileSplit(this, start, Long.MAX_VALUE));
    return splits;
  }

  /** Returns a better plan if what the whole file held shows a guess to be wrong. */
  Optional<FilePlan> revised(Findings all) {
    if (all.overran) {
      // Splits that began in the middle of a row saw nonsense, so nothing else is concluded.
      Guesses whole = new Guesses(false, guesses.integerIds(), guesses.encodingOpen());
      return Optional.of(new FilePlan(file, parser, whole, options));
    }
    if (!all.otherEncoding && !(all.textIds && all.reliedOnIntegers)) {
      return Optional.empty();
    }
    Encoding encoding = all.utf8Ids ? Encoding.UTF_8 : Encoding.WINDOWS_1252;
    // An id that was left out for its encoding is beyond ASCII, and so no integer.
    Guesses better =
        new Guesses(guesses.splits(), false, guesses.encodingOpen() && !all.otherEncoding);
    return Optional.of(
        new FilePlan(
            all.otherEncoding ? file.withEncoding(encoding, 0) : file, parser, better, options));
  }
}
