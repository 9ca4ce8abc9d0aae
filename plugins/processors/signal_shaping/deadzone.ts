import { choice, definePlugin, double, number } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Deadzone",
  category: "Signal Shaping",
  summary: "Passes a position only while it is inside, or outside, a circle.",
  details: "What is sent is measured from the centre. In the mode `deadzone` it is measured from the circle's edge, " +
    "so that a joystick starts gently from 0. The zone of the two events is the area whose positions pass.",
  inputs: {
    inX: double("The horizontal position", { required: true }),
    inY: double("The vertical position"),
    radius: double("Replaces the property radius"),
  },
  outputs: { outX: double("The horizontal offset"), outY: double("The vertical offset") },
  listeners: { setCenter: "Takes the present position as the centre" },
  triggers: { enterZone: "Positions have begun to pass", exitZone: "Positions have ceased to pass" },
  properties: {
    xCenter: number(0, "The horizontal position of the centre"),
    yCenter: number(0, "The vertical position of the centre"),
    radius: number(10, "The radius of the circle"),
    mode: choice(["only inner values", "only outer values", "deadzone"], "only inner values", "Which positions pass"),
  },
  create({ properties, send, raise }) {
    const position = { x: 0, y: 0 };
    let passing = false;

    function move(x: number, y: number): void {
      position.x = x;
      position.y = y;
      const { mode, radius } = properties;
      const dx = x - properties.xCenter;
      const dy = y - properties.yCenter;
      const distance = Math.sqrt(dx * dx + dy * dy);
      const passes = mode === "only inner values" ? distance < radius : distance >= radius;
      if (passes) {
        // With a radius of 0 nothing is taken off, and the centre itself must not become 0/0.
        const fromEdge = mode === "deadzone" && distance > 0;
        send.outX(fromEdge ? dx - radius * dx / distance : dx);
        send.outY(fromEdge ? dy - radius * dy / distance : dy);
      }
      if (passes === passing) return;
      passing = passes;
      if (passes) raise.enterZone();
      else raise.exitZone();
    }

    return {
      inputs: {
        inX: (x) => move(x, position.y),
        inY: (y) => move(position.x, y),
        radius: (radius) => properties.radius = radius,
      },
      row({ inX, inY, radius }) {
        if (radius !== undefined) properties.radius = radius;
        move(inX ?? position.x, inY ?? position.y);
      },
      listeners: {
        setCenter() {
          properties.xCenter = position.x;
          properties.yCenter = position.y;
        },
      },
      start: () => passing = false,
    };
  },
});
