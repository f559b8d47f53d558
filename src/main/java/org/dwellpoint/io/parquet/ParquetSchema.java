package org.dwellpoint.io.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.schema.Type;

/**
 * The top-level columns of a Parquet file. A column's type is interpreted only when it is asked
 * for, so a type from a newer version of the format does no harm in a column that is not read.
 */
public final class ParquetSchema {
  /** The footer's list: the root, then each column with its descendants, depth first. */
  private final List<SchemaElement> elements;

  private final List<List<SchemaElement>> columns = new ArrayList<>();
  private final List<String> names;

  ParquetSchema(List<SchemaElement> elements) {
    this.elements = elements;
    int start = 1;
    for (int column = 0; column < elements.get(0).getNum_children(); column++) {
      int end = start;
      for (long unseen = 1; unseen > 0; unseen--) {
        unseen += Math.max(0, elements.get(end++).getNum_children());
      }
      columns.add(elements.subList(start, end));
      start = end;
    }
    names = columns.stream().map(column -> column.get(0).getName()).toList();
  }

  public List<String> names() {
    return names;
  }

  /** Returns a column's type; empty if parquet-java does not know it. */
  public Optional<Type> type(int column) {
    List<SchemaElement> alone = new ArrayList<>(columns.get(column));
    alone.add(0, new SchemaElement("schema").setNum_children(1));
    try {
      return Optional.of(
          new ParquetMetadataConverter()
              .fromParquetMetadata(new FileMetaData(1, alone, 0, List.of()))
              .getFileMetaData()
              .getSchema()
              .getType(0));
    } catch (IOException | RuntimeException | StackOverflowError unknown) {
      return Optional.empty();
    }
  }

  boolean isSameAs(List<SchemaElement> other) {
    try {
      return elements.equals(other);
    } catch (RuntimeException unknownType) { // Thrift cannot compare two values it has no name for.
      return false;
    }
  }
}
