import { Lexer, type MarkedToken, type Token } from "marked";
import type { ComponentChildren } from "preact";

/** Markdown as elements. Any service can describe a plugin, so HTML stays text, and nothing is linked or loaded. */
export function Markdown({ text }: { text: string }) {
  return <>{drawn(Lexer.lex(text))}</>;
}

function drawn(tokens: Token[] = []): ComponentChildren {
  return (tokens as MarkedToken[]).map((token, key) => {
    switch (token.type) {
      case "space":
        return null;
      case "paragraph":
      case "blockquote":
        return <p key={key}>{drawn(token.tokens)}</p>;
      case "heading":
        return <h3 key={key}>{drawn(token.tokens)}</h3>;
      case "strong":
      case "em":
        return <b key={key}>{drawn(token.tokens)}</b>;
      case "codespan":
        return <code key={key}>{token.text}</code>;
      case "code":
        return <pre key={key}>{token.text}</pre>;
      case "list": {
        const List = token.ordered ? "ol" : "ul";
        return <List key={key}>{token.items.map((item, key) => <li key={key}>{drawn(item.tokens)}</li>)}</List>;
      }
      case "table":
        return (
          <table key={key} class="listing">
            <thead>
              <tr>{token.header.map((cell, key) => <th key={key} scope="col">{drawn(cell.tokens)}</th>)}</tr>
            </thead>
            <tbody>
              {token.rows.map((row, key) => (
                <tr key={key}>{row.map((cell, key) => <td key={key}>{drawn(cell.tokens)}</td>)}</tr>
              ))}
            </tbody>
          </table>
        );
      case "text":
      case "link":
        return token.tokens ? drawn(token.tokens) : token.text;
      case "escape":
        return token.text;
      default:
        return token.raw;
    }
  });
}
