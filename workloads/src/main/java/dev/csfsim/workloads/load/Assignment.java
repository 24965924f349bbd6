package dev.csfsim.workloads.load;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Place;
import dev.csfsim.base.Text;
import dev.csfsim.workloads.yaml.Node;

/**
 * A replacement for one key of a scenario, as {@code --set} and {@code --vary} give it.
 *
 * @param key a dotted path such as {@code clients.game.priority}
 * @param value YAML on one line
 */
public record Assignment(String key, String value) {
    /** Stands where a file's name would in an error about an assignment. */
    static final String ORIGIN = "command line";

    /** Splits {@code KEY=VALUE}, or throws {@link BadInputException}. */
    public static Assignment parse(String text) {
        int equals = text.indexOf('=');
        if (equals <= 0) {
            throw BadInputException.of(Text.quote(text) + " is not KEY=VALUE", "write it as in `device.csg_slots=4`");
        }
        return new Assignment(
                text.substring(0, equals).strip(), text.substring(equals + 1).strip());
    }

    /** The key, with {@code work[0]} spelt {@code work.0}. */
    String path() {
        return key.replaceAll("\\[(\\d+)]", ".$1");
    }

    Place keyPlace() {
        return new Place(ORIGIN, 1, 1, Math.max(1, key.length()), toString());
    }

    /** The value as a tree whose every node points at this assignment. */
    Node tree() {
        Place place = new Place(ORIGIN, 1, key.length() + 2, Math.max(1, value.length()), toString());
        return Assignments.valueAt(value, place);
    }

    @Override
    public String toString() {
        return key + "=" + value;
    }
}
