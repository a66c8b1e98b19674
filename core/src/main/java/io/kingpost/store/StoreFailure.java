package io.kingpost.store;

import io.kingpost.KingpostException;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A failure of a store that may pass, such as a server that is down or a disk that is full. It
 * reads like its cause.
 *
 * <p>The rule is that every failure may pass, unless it blames the path: the file is missing,
 * forbidden, corrupt or of the wrong sort. A wrong guess thus costs a retry, and never a schedule.
 */
public final class StoreFailure extends IOException implements KingpostException.Retryable {
  private static final long serialVersionUID = 1;

  /** Simple names, because the JDK, Hadoop and its connectors each have such classes. */
  private static final Set<String> LASTING_TYPES =
      Set.of(
          "AccessControlException",
          "AccessDeniedException",
          "ChecksumException",
          "FileAlreadyExistsException",
          "FileNotFoundException",
          "NoSuchFileException",
          "NotDirectoryException",
          "ParentNotDirectoryException",
          "UnknownStoreException",
          "UnsupportedFileSystemException");

  /** The JDK gives these errors of the operating system no class of their own. */
  private static final Pattern LASTING_ERRORS =
      Pattern.compile(
          "(Not|Is) a directory|File name too long|Read-only file system|Permission denied"
              + "|Operation not permitted|Too many levels of symbolic links");

  private StoreFailure(IOException cause) {
    super(cause.getMessage(), cause);
  }

  /** Returns a failure as it is if it would recur, and otherwise wrapped in this class. */
  public static IOException classify(IOException failure) {
    boolean lasting = LASTING_ERRORS.matcher(String.valueOf(failure.getMessage())).find();
    for (Class<?> type = failure.getClass(); type != null; type = type.getSuperclass()) {
      lasting |= LASTING_TYPES.contains(type.getSimpleName());
    }
    return lasting || failure instanceof StoreFailure ? failure : new StoreFailure(failure);
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // Messages show the cause's class, not this one.
  public String toString() {
    return String.valueOf(getCause());
  }
}
