package io.kingpost.input.columnar;

import io.kingpost.graph.IdOrder;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.EdgeRows;
import io.kingpost.input.files.InputFile;
import io.kingpost.store.Stores;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * A top-level column of a Parquet file.
 *
 * @param leaf the position of its chunk in a row group
 */
record ParquetField(SchemaElement schema, int leaf) {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  static List<ParquetField> of(FileMetaData footer) {
    List<ParquetField> fields = new ArrayList<>();
    int leaves = 0;
    long nested = 0;
    for (SchemaElement element : footer.schema.subList(1, footer.schema.size())) {
      if (nested == 0) {
        fields.add(new ParquetField(element, leaves));
      } else {
        nested--;
      }
      nested += element.num_children;
      leaves += element.isSetType() ? 1 : 0;
    }
    return fields;
  }

  String name() {
    return schema.name;
  }

  boolean isFlat() {
    return schema.isSetType() && schema.repetition_type != FieldRepetitionType.REPEATED;
  }

  /** Opens its values in one row group. */
  Values open(InputFile file, Stores stores, RowGroup group) throws IOException {
    if (!isFlat()) {
      throw new FormatException(
          "the column "
              + Excerpt.of(name())
              + " holds a structure, array or map. Give one of numbers or strings.");
    }
    ColumnMetaData chunk = group.columns.get(leaf).meta_data;
    if (chunk == null || chunk.num_values != group.num_rows) {
      throw new FormatException(
          "the column " + Excerpt.of(name()) + " is damaged or encrypted. Export it again.");
    }
    return new Values(
        new BufferedInputStream(file.open(stores, ParquetPages.offset(chunk)), 1 << 16), chunk);
  }

  /** A cursor over the values of one column chunk. */
  final class Values implements Closeable {
    private final InputStream in;
    private final ColumnMetaData chunk;
    private final int definedLevel = schema.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0;
    private final LogicalType logical =
        schema.isSetLogicalType() ? schema.logicalType : new LogicalType();
    private final String converted = String.valueOf(schema.converted_type);
    private final boolean decimal = converted.equals("DECIMAL");
    private final boolean unsigned = converted.startsWith("UINT");
    private final boolean date = converted.equals("DATE");
    private final @Nullable ChronoUnit timeUnit = timeUnit();
    private @Nullable ColumnReader reader;

    private Values(InputStream in, ColumnMetaData chunk) {
      this.in = in;
      this.chunk = chunk;
    }

    /** Returns the next value, as {@link EdgeRows#take} takes it. */
    @Nullable Object next() throws IOException {
      try {
        if (reader == null) {
          reader =
              new ColumnReaderImpl(
                  descriptor(), new ParquetPages(in, chunk), new PrimitiveConverter() {}, null);
        } else {
          reader.consume();
        }
        return reader.getCurrentDefinitionLevel() < definedLevel ? null : value(reader);
      } catch (RuntimeException e) {
        throw ParquetEdges.damaged(e);
      }
    }

    private ColumnDescriptor descriptor() {
      String type = schema.type.name().replaceFirst("^BYTE_ARRAY$", "BINARY");
      PrimitiveType primitive =
          new PrimitiveType(
              PrimitiveType.Repetition.valueOf(schema.repetition_type.name()),
              PrimitiveType.PrimitiveTypeName.valueOf(type),
              schema.type_length,
              name());
      return new ColumnDescriptor(new String[] {name()}, primitive, 0, definedLevel);
    }

    private @Nullable ChronoUnit timeUnit() {
      if (converted.startsWith("TIMESTAMP")) {
        return converted.endsWith("MILLIS") ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
      } else if (!logical.isSetTIMESTAMP()) {
        return null;
      }
      return ChronoUnit.valueOf(logical.getTIMESTAMP().unit.getSetField().name());
    }

    private Object value(ColumnReader column) {
      return switch (schema.type) {
        case BOOLEAN -> Boolean.toString(column.getBoolean());
        case FLOAT -> Float.valueOf(column.getFloat());
        case DOUBLE -> Double.valueOf(column.getDouble());
        case INT32 ->
            integer(unsigned ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger());
        case INT64 -> integer(column.getLong());
        case INT96 -> {
          ByteBuffer time =
              column.getBinary().toByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
          yield Instant.ofEpochSecond(
                  (time.getInt(Long.BYTES) - JULIAN_DAY_OF_1970) * 86_400, time.getLong(0))
              .toString();
        }
        case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> binary(column.getBinary().getBytes());
      };
    }

    private Object integer(long value) {
      if (decimal) {
        return decimal(BigInteger.valueOf(value));
      } else if (date) {
        return LocalDate.ofEpochDay(value).toString();
      } else if (timeUnit != null) {
        return Instant.EPOCH.plus(value, timeUnit).toString();
      }
      return unsigned && value < 0 ? Long.toUnsignedString(value) : Long.valueOf(value);
    }

    private Object binary(byte[] bytes) {
      if (logical.isSetUUID()) {
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        return new UUID(halves.getLong(), halves.getLong()).toString();
      }
      return decimal ? decimal(new BigInteger(bytes)) : bytes;
    }

    private String decimal(BigInteger unscaled) {
      return new BigDecimal(unscaled, Objects.checkIndex(schema.scale, IdOrder.MAX_ID_BYTES))
          .toPlainString();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
