package org.dwellpoint.output.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;

/** The Parquet types of our columns. */
public final class ParquetSchemas {
  static final String LIST = "list";
  static final String ELEMENT = "element";

  private ParquetSchemas() {}

  public static MessageType of(OutputTable<?> table) {
    return new MessageType(table.name(), fields(table.columns()));
  }

  static PrimitiveType primitive(String name, OutputColumn.Type type, Repetition repetition) {
    var builder =
        switch (type) {
          case TEXT ->
              Types.primitive(PrimitiveTypeName.BINARY, repetition)
                  .as(LogicalTypeAnnotation.stringType());
          case INT -> Types.primitive(PrimitiveTypeName.INT32, repetition);
          case LONG -> Types.primitive(PrimitiveTypeName.INT64, repetition);
          case FLOAT -> Types.primitive(PrimitiveTypeName.FLOAT, repetition);
          case DOUBLE -> Types.primitive(PrimitiveTypeName.DOUBLE, repetition);
          case DATE ->
              Types.primitive(PrimitiveTypeName.INT32, repetition)
                  .as(LogicalTypeAnnotation.dateType());
          case TIMESTAMP ->
              Types.primitive(PrimitiveTypeName.INT64, repetition)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MICROS));
          case LIST -> throw new IllegalArgumentException(name + " is a list");
        };
    return builder.named(name);
  }

  /** Throws if a known column is stored as another type, whose values would be misread. */
  public static void requireCompatible(Type expected, Type stored) {
    if (expected.isPrimitive() != stored.isPrimitive()
        || (expected.isPrimitive()
            && !sameMeaning(expected.asPrimitiveType(), stored.asPrimitiveType()))) {
      throw new ParquetDecodingException("a column is '" + stored + "', not '" + expected + "'");
    }
    if (!expected.isPrimitive()) {
      for (Type field : expected.asGroupType().getFields()) {
        if (stored.asGroupType().containsField(field.getName())) {
          requireCompatible(field, stored.asGroupType().getType(field.getName()));
        }
      }
    }
  }

  private static boolean sameMeaning(PrimitiveType expected, PrimitiveType stored) {
    LogicalTypeAnnotation meaning = stored.getLogicalTypeAnnotation();
    // Some writers mark plain integers as signed, which they are anyway.
    if (meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
        && whole.isSigned()) {
      meaning = null;
    }
    return expected.getPrimitiveTypeName() == stored.getPrimitiveTypeName()
        && Objects.equals(expected.getLogicalTypeAnnotation(), meaning);
  }

  private static List<Type> fields(List<? extends OutputColumn<?>> columns) {
    List<Type> fields = new ArrayList<>();
    for (OutputColumn<?> column : columns) {
      Repetition repetition = column.nullable() ? Repetition.OPTIONAL : Repetition.REQUIRED;
      if (column.type() == OutputColumn.Type.LIST) {
        GroupType element = new GroupType(Repetition.REQUIRED, ELEMENT, fields(column.fields()));
        fields.add(
            Types.buildGroup(repetition)
                .as(LogicalTypeAnnotation.listType())
                .addField(new GroupType(Repetition.REPEATED, LIST, element))
                .named(column.name()));
      } else {
        fields.add(primitive(column.name(), column.type(), repetition));
      }
    }
    return fields;
  }
}
