package io.kingpost.search.bounded;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs whose minimum is known. */
class LinearProgramTest {
  /** Covering the edges of a cycle by its vertices takes half of each vertex. */
  @ParameterizedTest
  @CsvSource({"5, 2, true", "5, 3, false", "6, 2, true", "6, 3, false"})
  void boundsTheCoverOfACycle(int length, int limit, boolean exceeds) {
    LinearProgram program = new LinearProgram(DoubleArrayList.wrap(new double[2 * length]));
    for (int i = 0; i < length; i++) {
      program.variable(1, 2, i);
    }
    for (int i = 0; i < length; i++) {
      program.term(i);
      program.term((i + 1) % length);
      program.cover(1, 0, LinearProgram.NONE, length + i);
    }
    assertThat(program.exceeds(limit, 500)).isEqualTo(exceeds);
  }

  /** A free variable must be 1; it needs one vertex outright and three of four others. */
  @ParameterizedTest
  @CsvSource({"3, true", "4, false"})
  void followsWhatAVariableNeeds(int limit, boolean exceeds) {
    LinearProgram program = new LinearProgram(DoubleArrayList.wrap(new double[9]));
    int free = program.variable(0, 2, 0);
    program.term(free);
    program.cover(1, 0, LinearProgram.NONE, 1);
    program.order(program.variable(1, 2, 2), free, 3);
    for (int cell = 4; cell < 8; cell++) {
      program.term(program.variable(1, 2, cell));
    }
    program.cover(0, 3, free, 8);
    assertThat(program.exceeds(limit, 500)).isEqualTo(exceeds);
  }
}
