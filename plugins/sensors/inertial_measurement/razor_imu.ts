import { razorFramer } from "../../drivers/serial/sensor_frames.ts";
import { baudRate, ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import { definePlugin, double, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.RazorIMU",
  category: "Inertial Measurement",
  summary: "Reads the orientation of a head or a limb from a SparkFun Razor IMU with the AHRS firmware.",
  ...ON_SERIAL,
  // The original names the angles in another order than the firmware does, and its models are wired to suit.
  outputs: {
    pitch: double("The first angle in degrees, which the firmware calls roll"),
    yaw: double("The second angle, which the firmware calls pitch"),
    roll: double("The third angle, which the firmware calls yaw"),
  },
  properties: {
    comPort: portName("COM7", "COM11"),
    baudRate: baudRate(57600),
    operationMode: text("PitchYawRoll", "Has no effect: there is only this mode"),
  },
  create(context) {
    const { properties, send } = context;
    const session: SerialSession<number[]> = new SerialSession(context, {
      device: "the Razor IMU",
      line: () => ({ port: properties.comPort, baudRate: properties.baudRate }),
      sensor: true,
      parser: razorFramer,
      onPacket(angles): void {
        session.silence.heard();
        [send.pitch, send.yaw, send.roll].forEach((out, index) => out(angles[index]!));
      },
    });
    return { ...session.handlers, choices: { comPort: session.ports } };
  },
});
