/**
 * Values as people and scripts write them: JSON, sizes and escapes.
 *
 * <p>Uses no other package but the public value types.
 */
package io.kingpost.text;
