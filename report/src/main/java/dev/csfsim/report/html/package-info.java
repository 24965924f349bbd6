/** {@code report.html}: one page that opens offline, for a run, a comparison or a sweep. */
package dev.csfsim.report.html;
