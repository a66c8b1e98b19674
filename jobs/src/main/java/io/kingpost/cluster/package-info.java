/** What the build needs of an engine, and the engine that runs in one process. Knows no Spark. */
package io.kingpost.cluster;
