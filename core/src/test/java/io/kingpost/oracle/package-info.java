/** The definitions, followed naively and with none of the product's algorithms. */
package io.kingpost.oracle;
