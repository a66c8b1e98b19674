/**
 * What a stage asks of an engine: running tasks, exchanging packets between them, and storing
 * packets for later stages.
 *
 * <p>Uses {@code store} and {@code parallel}, and the layers below.
 */
package io.kingpost.cluster;
