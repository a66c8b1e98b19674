/**
 * Makes tables for users from a snapshot, with real ids and overlays applied, and writes rows as
 * Parquet that any reader takes.
 *
 * <p>Uses {@code index}, and the layers below.
 */
package io.kingpost.export;
