/** The arguments and results of the driver's ioctls. */
package dev.csfsim.device.uapi;
