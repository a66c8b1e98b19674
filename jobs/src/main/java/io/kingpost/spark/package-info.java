/** Everything that touches Spark. It keeps to the Java API that Spark 3.5 and 4 share. */
package io.kingpost.spark;
