package dev.csfsim.bench.store;

import dev.csfsim.bench.json.ResultJson;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A recipe and its files, which travel as one zip.
 *
 * @param copies where each of the recipe's files lies on this machine
 */
public record Parcel(Recipe recipe, Map<String, Path> copies) {
    private static final String RECIPE = "recipe.json";

    /** Packs a recipe and the files that it lists. */
    public static void write(Recipe recipe, Path zip) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
            out.setLevel(Deflater.BEST_SPEED);
            out.putNextEntry(new ZipEntry(RECIPE));
            out.write(ResultJson.ofRecord(recipe).getBytes(StandardCharsets.UTF_8));
            for (int i = 0; i < recipe.files().size(); i++) {
                out.putNextEntry(new ZipEntry(Integer.toString(i)));
                Files.copy(Path.of(recipe.files().get(i)), out);
            }
        }
    }

    /** Unpacks a zip into a folder. */
    public static Parcel read(Path zip, Path folder) throws IOException {
        try (ZipFile entries = new ZipFile(zip.toFile())) {
            Recipe recipe = ResultJson.read(extract(entries, RECIPE, folder.resolve(RECIPE)), Recipe.class);
            Map<String, Path> copies = new HashMap<>();
            for (int i = 0; i < recipe.files().size(); i++) {
                // javac and some importers go by a file's name, and two files may share one.
                String original = recipe.files().get(i);
                String entry = Integer.toString(i);
                Path copy = folder.resolve(entry).resolve(Path.of(original).getFileName());
                copies.put(original, extract(entries, entry, copy));
            }
            return new Parcel(recipe, copies);
        }
    }

    /** Returns this machine's copy of one of the recipe's files. */
    public Path copyOf(String original) {
        return Objects.requireNonNull(copies.get(original), original);
    }

    private static Path extract(ZipFile entries, String name, Path file) throws IOException {
        try (InputStream in = entries.getInputStream(entries.getEntry(name))) {
            Files.createDirectories(file.getParent());
            Files.copy(in, file);
        }
        return file;
    }
}
