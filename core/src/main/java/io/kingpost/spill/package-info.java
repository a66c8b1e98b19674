/** Work space that overflows from a memory budget into temporary files. One thread for each. */
package io.kingpost.spill;
