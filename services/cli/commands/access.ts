import { Argument, type Command, Option } from "commander";
import { account, pass, type Role, role } from "../../../broker/access_requests.ts";
import { checked } from "../../../broker/requests.ts";
import { Accounts, FIRST_OPERATOR, readableSecret } from "../../gateway/mod.ts";
import { dataOption } from "../options.ts";
import { dataFolderPath } from "../user_files.ts";

export default function (command: Command): void {
  command.description("manage accounts, tokens and paired devices, on the gateway's own machine");
  const add = (name: string, description: string): Command =>
    command.command(name).description(description).addOption(dataOption());
  const name = (what: string): Argument => new Argument("<name>", what);

  add("list", "list the accounts, sign-ins, devices and tokens").action(async (options) => {
    const { accounts, passes } = (await open(options)).list();
    for (const { name, role } of accounts) console.log(`${"".padEnd(8)}  account  ${role.padEnd(8)}  ${name}`);
    for (const { id, kind, role, name } of passes) console.log(`${id}  ${kind.padEnd(7)}  ${role.padEnd(8)}  ${name}`);
  });
  add("password", "give an account a new, generated password, and print it").addArgument(name("a new or known account"))
    .addOption(new Option("--role <role>", "default: the one it has, or user").choices(account.shape.role.options))
    .action(async (name: string, options: { data?: string; role?: Role }) => {
      const accounts = await open(options);
      const known = accounts.list().accounts.find((other) => other.name.toLowerCase() === name.toLowerCase());
      const password = readableSecret(4);
      const role = options.role ?? known?.role ?? (name === FIRST_OPERATOR ? "operator" : "user");
      await accounts.setAccount(checked(account, { name, role }), password);
      console.log(password);
    });
  add("remove", "remove an account").addArgument(name("the account"))
    .action(async (name: string, options) => await (await open(options)).removeAccount(name));
  add("token", "make an API token, and print it").addArgument(name("what it is for"))
    .addOption(new Option("--role <role>", "what it may do").choices(role.options).default("operator"))
    .action(async (name: string, options: { data?: string; role: Role }) =>
      console.log((await (await open(options)).makeToken(valid(name), options.role)).secret)
    );
  add("pair", "make a code that pairs a device within ten minutes, and print it").addArgument(name("the device"))
    .action(async (name: string, options) =>
      console.log((await (await open(options)).makePairingCode(valid(name))).secret)
    );
  add("revoke", "end a sign-in, a pairing or a token").argument("<id>", "as `access list` shows it")
    .action(async (id: string, options) => await (await open(options)).revoke(id));
}

async function open({ data }: { data?: string }): Promise<Accounts> {
  const accounts = new Accounts(dataFolderPath(data), console.error);
  await accounts.refresh();
  return accounts;
}

function valid(name: string): string {
  return checked(pass.pick({ name: true }), { name }).name;
}
