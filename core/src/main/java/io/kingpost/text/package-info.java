/** Values as people and scripts write them: JSON and sizes. */
package io.kingpost.text;
