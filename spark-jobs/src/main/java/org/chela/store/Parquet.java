package org.chela.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.chela.store.Frame.Column;
import org.jspecify.annotations.Nullable;

/** One Parquet file as a {@link Frame}. Pages are not compressed: doubles gain nothing by it. */
public final class Parquet {
  private Parquet() {}

  public static void write(Place file, Frame frame) {
    file.write(encode(frame));
  }

  public static byte[] encode(Frame frame) {
    ParquetBytes.Output output = new ParquetBytes.Output();
    Builder builder =
        new Builder(output, frame).withConf(new Configuration(false)).withDictionaryEncoding(false);
    for (Column column : frame.columns()) {
      if (column.type() == Frame.Type.TEXT || column.type() == Frame.Type.INTEGER) {
        builder.withDictionaryEncoding(column.name(), true);
      }
    }
    try (ParquetWriter<Integer> writer = builder.build()) {
      for (int row = 0; row < frame.rowCount(); row++) {
        writer.write(row);
      }
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    return output.bytes();
  }

  /** The columns whose names pass the test. */
  public static Frame read(Place file, Predicate<String> wanted) {
    ParquetBytes.Input input = new ParquetBytes.Input(file.read());
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            input, HadoopReadOptions.builder(new Configuration(false)).build())) {
      List<Type> fields = reader.getFileMetaData().getSchema().getFields();
      MessageType schema =
          new MessageType("chela", fields.stream().filter(f -> wanted.test(f.getName())).toList());
      reader.setRequestedSchema(schema);
      List<Column> columns = new ArrayList<>();
      for (Type field : schema.getFields()) {
        columns.add(emptyColumn(field, Math.toIntExact(reader.getRecordCount())));
      }
      List<ColumnDescriptor> descriptors = schema.getColumns();
      int first = 0;
      for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                pages,
                new GroupRecordConverter(schema).getRootConverter(),
                schema,
                reader.getFileMetaData().getCreatedBy());
        int end = first + (int) pages.getRowCount();
        for (int i = 0; i < columns.size(); i++) {
          fill(columns.get(i), store.getColumnReader(descriptors.get(i)), first, end);
        }
        first = end;
      }
      return new Frame(columns);
    } catch (IOException | RuntimeException damaged) {
      throw new StoreException(file + ": expected Parquet, found a damaged file: " + damaged);
    }
  }

  private static Column emptyColumn(Type field, int rows) {
    return switch (field.asPrimitiveType().getPrimitiveTypeName()) {
      case BINARY -> Column.of(field.getName(), new String[rows]);
      case INT32 -> Column.of(field.getName(), Frame.Type.INTEGER, new double[rows]);
      case BOOLEAN -> Column.of(field.getName(), Frame.Type.FLAG, new double[rows]);
      default -> Column.of(field.getName(), Frame.Type.NUMBER, new double[rows]);
    };
  }

  private static void fill(Column column, ColumnReader reader, int first, int end) {
    for (int row = first; row < end; row++) {
      boolean missing = reader.getCurrentDefinitionLevel() == 0;
      switch (column.type()) {
        case TEXT -> column.texts()[row] = missing ? "" : reader.getBinary().toStringUsingUTF8();
        case NUMBER -> column.numbers()[row] = missing ? Double.NaN : reader.getDouble();
        case INTEGER -> column.numbers()[row] = missing ? Double.NaN : reader.getInteger();
        case FLAG -> column.numbers()[row] = !missing && reader.getBoolean() ? 1 : 0;
      }
      reader.consume();
    }
  }

  private static Type field(Column column) {
    return switch (column.type()) {
      case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE).named(column.name());
      case INTEGER -> Types.optional(PrimitiveTypeName.INT32).named(column.name());
      case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN).named(column.name());
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(column.name());
    };
  }

  private static final class Builder extends ParquetWriter.Builder<Integer, Builder> {
    private final Frame frame;

    Builder(OutputFile file, Frame frame) {
      super(file);
      this.frame = frame;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has no other.
    protected WriteSupport<Integer> getWriteSupport(Configuration configuration) {
      return new RowWriter(frame);
    }
  }

  /** Writes a frame's row, given its number. */
  private static final class RowWriter extends WriteSupport<Integer> {
    private final List<Column> columns;
    private @Nullable RecordConsumer consumer;

    RowWriter(Frame frame) {
      this.columns = frame.columns();
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has no other.
    public WriteContext init(Configuration configuration) {
      return new WriteContext(
          new MessageType("chela", columns.stream().map(Parquet::field).toList()),
          Map.of("chela.formatVersion", String.valueOf(Release.FORMAT_VERSION)));
    }

    @Override
    public void prepareForWrite(RecordConsumer target) {
      consumer = target;
    }

    @Override
    public void write(Integer row) {
      RecordConsumer target = Objects.requireNonNull(consumer);
      target.startMessage();
      for (int i = 0; i < columns.size(); i++) {
        Column column = columns.get(i);
        if (column.type() == Frame.Type.TEXT || !Double.isNaN(column.numbers()[row])) {
          target.startField(column.name(), i);
          switch (column.type()) {
            case TEXT -> target.addBinary(Binary.fromString(column.texts()[row]));
            case NUMBER -> target.addDouble(column.numbers()[row]);
            case INTEGER -> target.addInteger((int) column.numbers()[row]);
            case FLAG -> target.addBoolean(column.numbers()[row] != 0);
          }
          target.endField(column.name(), i);
        }
      }
      target.endMessage();
    }
  }
}
