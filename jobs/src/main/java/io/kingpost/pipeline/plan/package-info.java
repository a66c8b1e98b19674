/**
 * Chooses the sizes of a build's tasks from the user's options and the cluster's resources.
 *
 * <p>Uses {@code cluster}, and the layers below.
 */
package io.kingpost.pipeline.plan;
