package dev.csfsim.bench.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads back what {@link RecordWriter} wrote. Fields that it does not know are skipped. */
final class RecordReader {
    private RecordReader() {}

    /** Returns a tree of maps, lists, strings, booleans and BigDecimals; null becomes NaN. */
    static Object parse(String text) throws IOException {
        try (JsonParser json = RecordWriter.FACTORY.createParser(text)) {
            json.nextToken();
            return parseValue(json);
        }
    }

    static <T extends Record> T convert(Object tree, Class<T> type) throws IOException {
        try {
            return type.cast(convertValue(tree, type));
        } catch (ClassCastException | ArithmeticException | ReflectiveOperationException e) {
            throw new IOException("a field has the wrong type", e);
        }
    }

    private static Object parseValue(JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        if (token == null) {
            throw new IOException("it is empty");
        }
        return switch (token) {
            case START_OBJECT -> parseObject(json);
            case START_ARRAY -> parseArray(json);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NULL -> Double.NaN;
            default -> json.getText();
        };
    }

    private static Map<String, Object> parseObject(JsonParser json) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            json.nextToken();
            fields.put(name, parseValue(json));
        }
        return fields;
    }

    private static List<Object> parseArray(JsonParser json) throws IOException {
        List<Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            items.add(parseValue(json));
        }
        return items;
    }

    private static Object convertValue(Object tree, Type type) throws IOException, ReflectiveOperationException {
        if (type instanceof ParameterizedType generic) {
            return convertCollection(tree, generic);
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            return convertRecord((Map<?, ?>) tree, plain);
        } else if (plain == double.class || plain == Double.class) {
            // JDK 17's BigDecimal.doubleValue may round twice; its parser does not.
            return Double.parseDouble(((Number) tree).toString());
        } else if (plain == long.class || plain == Long.class) {
            return ((BigDecimal) tree).longValueExact();
        } else if (plain == int.class) {
            return ((BigDecimal) tree).intValueExact();
        }
        return plain == boolean.class ? Boolean.class.cast(tree) : plain.cast(tree);
    }

    private static Object convertCollection(Object tree, ParameterizedType type)
            throws IOException, ReflectiveOperationException {
        Type[] arguments = type.getActualTypeArguments();
        if (type.getRawType().equals(List.class)) {
            List<Object> items = new ArrayList<>();
            for (Object item : (List<?>) tree) {
                items.add(convertValue(item, arguments[0]));
            }
            return List.copyOf(items);
        }
        Map<Object, Object> entries = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) tree).entrySet()) {
            entries.put(entry.getKey(), convertValue(entry.getValue(), arguments[1]));
        }
        return Collections.unmodifiableMap(entries);
    }

    private static Object convertRecord(Map<?, ?> tree, Class<?> type)
            throws IOException, ReflectiveOperationException {
        List<RecordShape.Field> fields = RecordShape.of(type).fields();
        Class<?>[] types = new Class<?>[fields.size()];
        Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            RecordShape.Field field = fields.get(i);
            Object value = tree.get(field.name());
            if (value == null) {
                throw new IOException("`" + field.name() + "` is missing");
            }
            types[i] = field.accessor().getReturnType();
            values[i] = convertValue(value, field.type());
        }
        return type.getDeclaredConstructor(types).newInstance(values);
    }
}
