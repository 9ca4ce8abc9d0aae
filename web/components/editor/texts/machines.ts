/** Joining machines. Each text in German, Spanish and Polish. */
export const MACHINES = {
  "Other machines": ["Weitere Rechner", "Otros equipos", "Inne komputery"],
  "Join a machine": ["Rechner hinzufügen", "Añadir un equipo", "Dołącz komputer"],
  "To let other machines join, start Ablemesh with --machines.": [
    "Damit weitere Rechner beitreten können, Ablemesh mit --machines starten.",
    "Para que otros equipos puedan unirse, inicie Ablemesh con --machines.",
    "Aby inne komputery mogły dołączyć, uruchom Ablemesh z opcją --machines.",
  ],
  "Invited": ["Eingeladen", "Invitado", "Zaproszony"],
  "Joined on {date}": ["Beigetreten am {date}", "Unido el {date}", "Dołączył {date}"],
  "Has release {release}. Install {wanted} there.": [
    "Hat Version {release}. Dort {wanted} installieren.",
    "Tiene la versión {release}. Instale allí la {wanted}.",
    "Ma wersję {release}. Zainstaluj tam {wanted}.",
  ],
  "Revoke": ["Zugang entziehen", "Revocar", "Cofnij dostęp"],
  "Revoke {name}": ["Zugang entziehen: {name}", "Revocar {name}", "Cofnij dostęp: {name}"],
  "{name} is disconnected at once, and whatever runs on it stops.": [
    "{name} wird sofort getrennt, und alles, was dort läuft, hält an.",
    "{name} se desconecta de inmediato y se detiene todo lo que se ejecuta allí.",
    "{name} zostanie natychmiast odłączony, a wszystko, co na nim działa, zatrzyma się.",
  ],
  "Give the machine a name.": [
    "Der Rechner braucht einen Namen.",
    "Dé un nombre al equipo.",
    "Nadaj komputerowi nazwę.",
  ],
  "Make the command": ["Befehl erzeugen", "Crear el comando", "Utwórz polecenie"],
  "It will replace the machine that has this name now.": [
    "Er ersetzt den Rechner, der jetzt so heißt.",
    "Sustituirá al equipo que tiene ahora este nombre.",
    "Zastąpi komputer, który ma teraz tę nazwę.",
  ],
  "This server's address, as that machine reaches it": [
    "Adresse dieses Servers, vom anderen Rechner aus",
    "Dirección de este servidor, vista desde ese equipo",
    "Adres tego serwera, widziany z tamtego komputera",
  ],
  "Start at every login": [
    "Bei jeder Anmeldung starten",
    "Iniciar en cada inicio de sesión",
    "Uruchamiaj przy każdym logowaniu",
  ],
  "Install Ablemesh on that machine, and paste this into a terminal there. It works once, within an hour.": [
    "Ablemesh auf dem Rechner installieren und dies dort in ein Terminal einfügen. Es gilt einmal und eine Stunde lang.",
    "Instale Ablemesh en ese equipo y pegue esto allí en un terminal. Sirve una vez, durante una hora.",
    "Zainstaluj Ablemesh na tamtym komputerze i wklej to tam w terminalu. Działa raz, przez godzinę.",
  ],
  "Keep it private: a joined machine can work the user's mouse and keyboard.": [
    "Nicht weitergeben: Ein beigetretener Rechner kann Maus und Tastatur der Person bedienen.",
    "No lo comparta: un equipo unido puede manejar el ratón y el teclado de la persona usuaria.",
    "Nie udostępniaj go: dołączony komputer może sterować myszą i klawiaturą użytkownika.",
  ],
};
