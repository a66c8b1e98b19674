/**
 * Runs a build's tasks on the threads of this process.
 *
 * <p>Uses {@code cluster}, and the layers below.
 */
package io.kingpost.engine.jvm;
