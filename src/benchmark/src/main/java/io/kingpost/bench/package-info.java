/**
 * The benchmark that {@code submit/benchmark} starts. Each {@link io.kingpost.bench.Suite} runs the
 * product as its users do, checks the answers, and holds ratios to their targets. Nothing else
 * depends on this package.
 */
package io.kingpost.bench;
