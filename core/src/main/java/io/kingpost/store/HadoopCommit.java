package io.kingpost.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.web.WebHdfsFileSystem;

/** The step by which each kind of Hadoop file system creates a whole file only if it is absent. */
enum HadoopCommit {
  /** A rename, which may also overwrite in one step. */
  HDFS,
  /** The same over HTTP. Through a FileContext, an overwriting rename would first delete. */
  WEBHDFS,
  /** A rename with If-None-Match, which is one step where the namespace is hierarchical. */
  AZURE,
  /** An upload on condition that the object has no generation yet. It appears when it is closed. */
  GOOGLE,
  /** An upload with If-None-Match, as S3A has from Hadoop 3.4.2. */
  CONDITIONAL_PUT,
  /** A look and then a rename, which is safe for one writer only. */
  LOOK_FIRST;

  /** Both a capability and an option of a new file. */
  private static final String CONDITIONAL_CREATE = "fs.option.create.conditional.overwrite";

  private static final Set<String> AZURE_SCHEMES = Set.of("abfs", "abfss");

  static HadoopCommit of(FileSystem files, Path path) throws IOException {
    String scheme = files.getUri().getScheme();
    if (files instanceof WebHdfsFileSystem) {
      return WEBHDFS;
    } else if (scheme.equals("hdfs")) {
      return HDFS;
    } else if (scheme.equals("gs")) {
      return GOOGLE;
    } else if (AZURE_SCHEMES.contains(scheme)) {
      // The connector reports access control lists exactly where the namespace is hierarchical.
      return files.hasPathCapability(path, CommonPathCapabilities.FS_ACLS) ? AZURE : LOOK_FIRST;
    }
    return files.hasPathCapability(path, CONDITIONAL_CREATE) ? CONDITIONAL_PUT : LOOK_FIRST;
  }

  /** Says why a file system of this scheme has no safe step. */
  static String whyUnsafe(String scheme) {
    if (scheme.equals("s3a")) {
      return "S3A needs Hadoop 3.4.2 or later, as in Spark 4.1, and"
          + " fs.s3a.create.conditional.enabled for that";
    }
    return AZURE_SCHEMES.contains(scheme)
        ? "this storage account has no hierarchical namespace"
        : "Kingpost knows no such step on " + scheme;
  }

  boolean renamesAtomically() {
    return this == HDFS || this == WEBHDFS || this == AZURE;
  }

  boolean uploads() {
    return this == GOOGLE || this == CONDITIONAL_PUT;
  }

  /** Returns false if the name is taken. */
  boolean renameIfAbsent(FileSystem files, Path draft, Path path) throws IOException {
    if (this == HDFS) {
      try {
        renameInContext(files, draft, path, Options.Rename.NONE);
        return true;
      } catch (FileAlreadyExistsException e) {
        return false;
      }
    }
    if ((this != LOOK_FIRST || !files.exists(path)) && files.rename(draft, path)) {
      return true;
    }
    if (files.exists(path)) {
      return false;
    }
    throw new IOException("cannot rename " + draft);
  }

  /** Returns false, having changed nothing, where no rename overwrites in one step. */
  boolean renameOver(FileSystem files, Path draft, Path path) throws IOException {
    if (this == HDFS) {
      renameInContext(files, draft, path, Options.Rename.OVERWRITE);
      return true;
    }
    if (files instanceof WebHdfsFileSystem web) {
      web.rename(draft, path, Options.Rename.OVERWRITE);
      // A gateway that ignores the option refuses the rename, and reports no error.
      return !files.exists(draft);
    }
    return false;
  }

  private static void renameInContext(FileSystem files, Path from, Path to, Options.Rename option)
      throws IOException {
    FileContext.getFileContext(files.getUri(), files.getConf())
        .rename(files.makeQualified(from), files.makeQualified(to), option);
  }

  /** Returns false if the name is taken. */
  boolean uploadIfAbsent(FileSystem files, Path path, byte[] content) throws IOException {
    try (OutputStream out = startUpload(files, path)) {
      out.write(content);
    } catch (IOException e) {
      // Google's connector gives the status 412 no class, and S3A's class may not be here.
      if (this == GOOGLE
          ? files.exists(path)
          : e instanceof FileAlreadyExistsException
              || e.getClass().getSimpleName().equals("RemoteFileChangedException")) {
        return false;
      }
      throw e;
    }
    return true;
  }

  private OutputStream startUpload(FileSystem files, Path path) throws IOException {
    if (this == GOOGLE) {
      return files.create(path, /* overwrite= */ false);
    }
    // With "overwrite", the server decides, and no look by the client comes before it.
    FSDataOutputStreamBuilder<?, ?> file = files.createFile(path);
    return file.overwrite(true).must(CONDITIONAL_CREATE, true).build();
  }
}
