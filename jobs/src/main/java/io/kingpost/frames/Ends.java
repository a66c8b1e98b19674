package io.kingpost.frames;

import static org.apache.spark.sql.functions.ltrim;
import static org.apache.spark.sql.functions.rtrim;

import io.kingpost.KingpostException;
import io.kingpost.engine.spark.FrameInput;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;

/**
 * The caller's columns for the two ends of an edge.
 *
 * @param idType the type that ids are given back in
 */
record Ends(String source, String target, DataType idType) {
  /** What messages call the caller's edges. */
  static final String NAME = "The DataFrame";

  /** Takes the first two fields, and refuses types whose values would change as text. */
  static Ends of(List<StructField> fields) {
    DataType source = fields.get(0).dataType();
    DataType target = fields.get(1).dataType();
    boolean integers = FrameInput.isInteger(source) && FrameInput.isInteger(target);
    boolean exact = source.equals(DataTypes.StringType) || source instanceof DecimalType;
    if (!integers && !(exact && source.equals(target))) {
      throw KingpostException.badInput(
          NAME
              + " has ids of the types "
              + source.simpleString()
              + " and "
              + target.simpleString()
              + ". Cast both to long, or both to string.");
    }
    return new Ends(
        fields.get(0).name(),
        fields.get(1).name(),
        source.equals(target) ? source : DataTypes.LongType);
  }

  /** Returns a column's ids as they are in the index: in their own type, without spaces around. */
  Column id(String name) {
    Column id = FrameInput.column(name).cast(idType);
    return idType.equals(DataTypes.StringType) ? ltrim(rtrim(id, " \u00a0"), " \u00a0\ufeff") : id;
  }
}
