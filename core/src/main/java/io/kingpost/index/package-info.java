/** The index format of docs/format.md: manifests, the tables' schemas, and reading a snapshot. */
package io.kingpost.index;
