package dev.csfsim.workloads.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Who takes part in a run. Processes are numbered from 0, client by client. */
public final class Roster {
    private final List<RunClient> clients = new ArrayList<>();
    private final List<Integer> firstProcess = new ArrayList<>();
    private final List<Integer> clientOfProcess = new ArrayList<>();

    Roster() {}

    /** Adds a client and returns the number of its first process. */
    int add(RunClient client) {
        int first = clientOfProcess.size();
        clientOfProcess.addAll(Collections.nCopies(client.processes(), clients.size()));
        firstProcess.add(first);
        clients.add(client);
        return first;
    }

    /** Returns the clients in the order that results list them. */
    public List<RunClient> clients() {
        return Collections.unmodifiableList(clients);
    }

    public int processes() {
        return clientOfProcess.size();
    }

    /** Returns the index of the client that a process belongs to. */
    public int clientOf(int process) {
        return clientOfProcess.get(process);
    }

    /** Returns the client's name, followed by {@code #} and a number if it has many processes. */
    public String processName(int process) {
        int index = clientOf(process);
        RunClient client = clients.get(index);
        if (client.processes() == 1) {
            return client.name();
        }
        return client.name() + "#" + (process - firstProcess.get(index) + 1);
    }
}
