package dev.csfsim.device.dump;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.csfsim.base.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;

/** Writes a decoded core dump as CSV: a row for each value of its JSON form, named by its JSON pointer. */
public final class DumpCsv {
    private DumpCsv() {}

    /** Writes the header and the rows, and leaves the writer open. */
    public static void write(DumpFile file, Writer out) throws IOException {
        var text = new StringWriter();
        DumpJson.write(file, text);
        out.write("field,value\n");
        try (JsonParser json = new JsonFactory().createParser(text.toString())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    String value = token == JsonToken.VALUE_NULL ? "" : Text.forCsv(json.getText());
                    out.write(json.getParsingContext().pathAsPointer() + "," + value + "\n");
                }
            }
        }
    }
}
