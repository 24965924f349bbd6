package dev.csfsim.bench.store;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 digest of a list of texts and files. */
public final class Digest {
    private final MessageDigest sha;

    /** Starts with an empty list. */
    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Adds a text. */
    public void add(String text) {
        sha.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
    }

    /** Adds a file's bytes, and not its name, which differs from one machine to another. */
    public void add(Path file) {
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), sha)) {
            add(Long.toString(in.transferTo(OutputStream.nullOutputStream())));
        } catch (IOException e) {
            throw BadInputException.of("cannot read " + file + ": " + TextFiles.reason(e), "");
        }
    }

    /** Ends the list and returns its digest in hexadecimal. */
    public String finish() {
        return HexFormat.of().formatHex(sha.digest());
    }
}
