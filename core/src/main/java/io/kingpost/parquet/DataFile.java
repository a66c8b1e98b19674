package io.kingpost.parquet;

import java.io.Serializable;

/**
 * What a manifest knows of a Parquet file. The <i>tail</i> is all that follows the last page: the
 * offset indexes and the footer, which page checksums do not cover.
 *
 * @param path relative to the index
 * @param checksum CRC-32C of the whole file
 * @param tailChecksum CRC-32C of its last {@code tailBytes}
 */
public record DataFile(
    String path, int rows, long bytes, long checksum, int tailBytes, long tailChecksum)
    implements Serializable {}
