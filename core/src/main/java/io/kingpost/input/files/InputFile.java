package io.kingpost.input.files;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.text.Encoding;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file, a member of a zip archive or a sheet, and how to get at its text.
 *
 * @param bytes its size as stored
 * @param markBytes the length of its byte-order mark, which is no part of the text
 */
public record InputFile(
    String path,
    @Nullable Member member,
    long bytes,
    Compression compression,
    Encoding encoding,
    int markBytes)
    implements Serializable {

  /**
   * Returns a stored file, or the members of an archive, with encodings yet to be found.
   *
   * @param wanted the one member or sheet to return, if the user named one
   * @param notes takes a line for each member that is passed over though it holds data
   */
  public static List<InputFile> in(
      Store.Entry entry, @Nullable String wanted, Stores stores, Consumer<String> notes) {
    String path = entry.path();
    byte[] start = Head.storedStart(entry, stores);
    try {
      if (Signature.isZip(start)) {
        return members(stores.of(path), entry, wanted, notes);
      } else if (wanted != null) {
        throw new FormatException(
            "it is no zip archive or workbook, so it has no member. Check the path.");
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
    return List.of(
        new InputFile(path, null, entry.bytes(), Compression.of(start, path), Encoding.UTF_8, 0));
  }

  private static List<InputFile> members(
      Store store, Store.Entry archive, @Nullable String wanted, Consumer<String> notes)
      throws IOException {
    List<ZipMember> members = ZipMember.list(store, archive);
    List<String> names = members.stream().map(ZipMember::name).toList();
    if (names.contains("xl/workbook.xml")) {
      Member sheet = WorkbookSheet.choose(store, archive, members, wanted);
      return List.of(
          new InputFile(
              archive.path(), sheet, archive.bytes(), Compression.NONE, Encoding.UTF_8, 0));
    } else if (names.contains("[Content_Types].xml") || names.contains("mimetype")) {
      throw Signature.spreadsheet();
    } else if (wanted != null && !names.contains(wanted)) {
      throw new FormatException(
          "it has no member " + Excerpt.of(wanted) + ". Give one of " + Excerpt.of(names) + ".");
    }
    List<ZipMember> chosen =
        members.stream()
            .filter(
                member ->
                    wanted == null
                        ? !NonData.isInPath(member.name())
                        : member.name().equals(wanted))
            .toList();
    List<InputFile> files = new ArrayList<>();
    for (ZipMember member :
        NonData.withoutCompanions(chosen, each -> archive.path() + "!/" + each.name(), notes)) {
      try (InputStream in = member.open(store, archive.path())) {
        Compression inner = Compression.of(in.readNBytes(Signature.BYTES), member.name());
        files.add(
            new InputFile(archive.path(), member, member.storedBytes(), inner, Encoding.UTF_8, 0));
      }
    }
    return files;
  }

  /** Returns its name for messages. */
  public String name() {
    String file = StandardInput.isCopy(path) ? "standard input" : path;
    return Excerpt.printable(member == null ? file : file + "!" + member.name(), 1000);
  }

  /** Returns the last part of its name in lower case, without the ending of a compression. */
  public String baseName() {
    String name = (member == null ? path : member.name()).toLowerCase(Locale.ROOT);
    name = name.substring(name.lastIndexOf('/') + 1);
    for (String ending : new String[] {".gz", ".gzip", ".bz2", ".zst", ".zstd", ".deflate"}) {
      if (name.endsWith(ending)) {
        return name.substring(0, name.length() - ending.length());
      }
    }
    return name;
  }

  public InputFile withEncoding(Encoding other, int otherMarkBytes) {
    return new InputFile(path, member, bytes, compression, other, otherMarkBytes);
  }

  /** Returns whether its text can be read from any offset. */
  public boolean isSeekable() {
    return member == null && compression == Compression.NONE && !encoding.isTranscoded();
  }

  /** Returns a reader of its text, for a parser that takes characters. */
  public Reader reader(Stores stores) throws IOException {
    return (encoding.isTranscoded() ? Encoding.UTF_8 : encoding).reader(open(stores, 0));
  }

  /** Opens its text, at an offset that is 0 unless it is seekable. */
  public InputStream open(Stores stores, long offset) throws IOException {
    if (isSeekable()) {
      return stores.of(path).read(path, markBytes + offset);
    }
    InputStream in =
        member == null ? stores.of(path).read(path, 0) : member.open(stores.of(path), path);
    try {
      in = compression.unpack(in);
      in.skipNBytes(markBytes);
      return encoding.transcode(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Returns the failure to show for a fault met while reading from its start. */
  public KingpostException failure(IOException fault) {
    return failure(name(), fault);
  }

  public static KingpostException failure(String name, IOException fault) {
    if (fault instanceof FormatException content) {
      return content.in(name, 0);
    }
    String cause;
    if (fault instanceof EOFException) {
      cause = "it ends too early. Copy or download it again.";
    } else if (fault instanceof CharacterCodingException) {
      cause =
          "it holds bytes that are not valid in its encoding. Give --encoding, or save it as UTF-8.";
    } else {
      String reason = fault.getMessage() == null ? fault.toString() : fault.getMessage();
      cause = Excerpt.printable(reason, 300) + ". Check that it is whole and that you may read it.";
    }
    return new KingpostException(
        KingpostException.Kind.BAD_INPUT, "Cannot read " + name + ": " + cause, fault);
  }
}
