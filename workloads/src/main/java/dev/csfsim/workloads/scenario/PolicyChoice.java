package dev.csfsim.workloads.scenario;

import dev.csfsim.base.Setting;
import dev.csfsim.base.Settings;
import dev.csfsim.scheduler.policy.PolicyType;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The scenario's policy, and the policy settings that it gives. Settings stay text, since a
 * comparison offers them to several policies and each takes the ones that it declares.
 */
public record PolicyChoice(PolicyType type, Map<String, String> settings) {
    public PolicyChoice {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    /** The given settings that {@code policy} declares. */
    public Settings settingsFor(PolicyType policy) {
        Settings result = Settings.EMPTY;
        for (Setting<?> setting : policy.settings()) {
            String text = settings.get(setting.key());
            if (text != null) {
                result = result.withText(setting, text);
            }
        }
        return result;
    }
}
