/**
 * Lets a build that was killed go on from its last finished stage or round.
 *
 * <p>Uses {@code cluster}, and the layers below.
 */
package io.kingpost.pipeline.resume;
