package org.dwellpoint.run.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.ingest.source.ValueRows;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.run.spark.Rdds;
import org.jspecify.annotations.Nullable;

/** A Dataset seen as a log: a header, and rows of cells for the row rules. */
public final class DatasetRows {
  /** Where Spark's readers of text formats put a line that they cannot parse. */
  static final String UNPARSED = "_corrupt_record";

  private final Dataset<Row> rows;
  private final List<TableColumn> columns;
  private final Column unparsed;

  private DatasetRows(Dataset<Row> rows, List<TableColumn> columns, Column unparsed) {
    this.rows = rows;
    this.columns = columns;
    this.unparsed = unparsed;
  }

  /** Returns the rows of a Dataset, with its columns as they are. */
  public static DatasetRows of(Dataset<Row> dataset) {
    return of(dataset, false);
  }

  /**
   * Returns the rows of a Dataset, with each field of a record as a column like {@code bin.bay}.
   */
  static DatasetRows flattened(Dataset<Row> dataset) {
    return of(dataset, true);
  }

  private static DatasetRows of(Dataset<Row> dataset, boolean flatten) {
    StructField[] fields = dataset.schema().fields();
    // Columns are named by position, as the real names may hold dots or differ only in case.
    String[] names =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    List<TableColumn> columns = new ArrayList<>();
    Column unparsed = lit(null);
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].name().equals(UNPARSED)) {
        unparsed = col(names[i]);
      } else if (flatten) {
        addLeaves(fields[i].name(), col(names[i]), fields[i].dataType(), columns);
      } else {
        columns.add(TableColumn.of(fields[i].name(), col(names[i]), fields[i].dataType()));
      }
    }
    return new DatasetRows(dataset.toDF(names), columns, unparsed.cast(DataTypes.StringType));
  }

  public List<String> header() {
    return columns.stream().map(TableColumn::name).toList();
  }

  /** Returns one part for each of Spark's partitions. */
  public JavaRDD<LogPart> parts(LogLayout layout, @Nullable DateOrder order) {
    return values(layout)
        .mapPartitions(own -> List.<LogPart>of(new ValueRows(layout, order, own)).iterator());
  }

  /** Fetches only the columns that the layout reads. */
  JavaRDD<ValueRows.Values> values(LogLayout layout) {
    return values(ValueRows.columnsRead(layout).stream().map(columns::get).toList());
  }

  JavaRDD<ValueRows.Values> values(List<TableColumn> read) {
    List<Column> fetched = new ArrayList<>(read.stream().map(TableColumn::fetched).toList());
    fetched.add(unparsed);
    TableColumn.Decoder[] decoders =
        read.stream().map(TableColumn::decoder).toArray(TableColumn.Decoder[]::new);
    return rows.select(fetched.toArray(Column[]::new))
        .javaRDD()
        .mapPartitions(own -> decode(own, decoders));
  }

  List<TableColumn> columns() {
    return columns;
  }

  Dataset<Row> dataset() {
    return rows;
  }

  DatasetRows where(Column condition) {
    return new DatasetRows(rows.where(condition), columns, unparsed);
  }

  DatasetRows withColumns(List<TableColumn> others) {
    return new DatasetRows(rows, others, unparsed);
  }

  private static void addLeaves(String name, Column column, DataType type, List<TableColumn> into) {
    if (type instanceof StructType record) {
      for (StructField field : record.fields()) {
        addLeaves(name + "." + field.name(), column.getField(field.name()), field.dataType(), into);
      }
    } else {
      into.add(TableColumn.of(name, column, type));
    }
  }

  private static Iterator<ValueRows.Values> decode(
      Iterator<Row> rows, TableColumn.Decoder[] decoders) {
    return Rdds.map(
        rows,
        row -> {
          List<@Nullable Object> cells = new ArrayList<>(decoders.length);
          for (int i = 0; i < decoders.length; i++) {
            cells.add(row.isNullAt(i) ? null : decoders[i].decode(row.get(i)));
          }
          return new ValueRows.Values(cells, row.getString(decoders.length));
        });
  }
}
