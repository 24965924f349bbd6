package dev.csfsim.bench.measure;

import dev.csfsim.bench.result.Culprit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Time blamed on other clients. Exact for up to {@link #CAPACITY} of them; past that the lightest
 * is forgotten, so a figure is never too high and memory does not grow with the square of clients.
 */
final class Culprits {
    static final int CAPACITY = 16;

    private int[] clients = new int[0];
    private double[] nanos = new double[0];

    void add(int client, double time) {
        for (int i = 0; i < clients.length; i++) {
            if (clients[i] == client) {
                nanos[i] += time;
                return;
            }
        }
        admit(client, time);
    }

    private void admit(int client, double time) {
        int lightest = 0;
        for (int i = 1; i < clients.length; i++) {
            if (nanos[i] < nanos[lightest]) {
                lightest = i;
            }
        }
        if (clients.length < CAPACITY) {
            lightest = clients.length;
            clients = Arrays.copyOf(clients, lightest + 1);
            nanos = Arrays.copyOf(nanos, lightest + 1);
        }
        if (time > nanos[lightest]) {
            clients[lightest] = client;
            nanos[lightest] = time;
        }
    }

    void addAll(Culprits other, double share) {
        for (int i = 0; i < other.clients.length; i++) {
            add(other.clients[i], other.nanos[i] * share);
        }
    }

    /** Returns the mean time per request, the heaviest first. */
    List<Culprit> perRequest(double requests, IntFunction<String> names) {
        List<Culprit> culprits = new ArrayList<>();
        for (int i = 0; i < clients.length; i++) {
            if (nanos[i] > 0) {
                culprits.add(new Culprit(names.apply(clients[i]), nanos[i] / requests));
            }
        }
        culprits.sort(Comparator.comparingDouble(Culprit::meanNs).reversed());
        return List.copyOf(culprits);
    }
}
