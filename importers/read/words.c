#include "importers/read/words.h"

#include "base/text.h"

#include <string.h>

/* English, German, French, Spanish, Italian, Dutch and Portuguese, with a little of others. */
static const char *const words[][2] = {
    {"", "of|the|in|de|du|del|della|di|da|la|le|el|der|im|en|van|ht|utc|dd|mm|yy|yyyy"},
    {"per", "per|pro|je|par|por|pour|a|au|al|for"},
    {"from", "from|ab|vanaf|desde|des"},
    {"ex", "ex|excl|excluding|exkl|zzgl|ohne|hors|sin|before|pre"},
    {"inc", "inc|incl|including|inkl|ttc|con"},
    {"tax", "tax|taxes|vat|gst|mwst|ust|tva|iva|btw|taxe"},

    {"%", "%|percent|pct|percentage|prozent|pourcentage|porcentaje"},
    {"cents", "cents|cent|pence"},
    {"EUR", "eur|euro|euros"},
    {"GBP", "gbp"},
    {"USD", "usd"},
    {"CHF", "chf"},
    {"$", "dollar|dollars"},
    {"hour", "h|hr|hrs|hour|hours|std|stunde|stunden|heure|heures|hora|horas|ore|uur"},
    {"day", "d|day|days|daily|tag|tage|tagen|tages|taglich|j|jour|jours|dia|dias|diario|"
            "diaria|giorno|giorni|gg|dag|dagen|dni"},
    {"week", "w|wk|wks|week|weeks|weekly|woche|wochen|wochentlich|semaine|semaines|"
             "hebdomadaire|semana|semanas|semanal|settimana|settimane|weken"},
    {"month", "mo|month|months|monthly|monat|monate|monats|monatlich|mois|mensuel|"
              "mensuelle|mes|meses|mensual|mese|mesi|maand|maanden"},
    {"year", "y|yr|yrs|year|years|yearly|annual|jahr|jahre|jahres|jahrlich|an|ans|annuel|"
             "annuelle|annee|ano|anos|anual|anno|jaar"},
    {"working", "working|business|work|bus|werk|arbeits|ouvre|ouvres|ouvrable|ouvrables|"
                "habil|habiles|laborable|laborables|lavorativo|lavorativi|util|uteis"},
    {"workday", "workday|workdays|weekday|weekdays|wd|bd|wt"},
    {"", "calendar|kalender|calendaires|naturales"},
    {"case", "case|cases|cs|carton|cartons|ctn|ctns|outer|outers|crate|crates|karton|"
             "kartons|ktn|kiste|kisten|kasten|gebinde|vpe|ve|colis|caisse|caisses|caja|"
             "cajas|cartone|cartoni|cassa|collo|colli|doos|krat|caixa|caixas"},
    {"box", "box|boxes|bx|tray|trays|sack|sacks|bulto|steige"},
    {"pack", "pack|packs|pk|pkg|package|bag|bags|packung|paket|paquet|boite|paquete|"
             "confezione|verpakking|pacote"},
    {"pallet", "pallet|pallets|palette|paletten|palet|layer"},
    {"dozen", "dozen|dozens|doz|dz|dzn|dutzend|dtz|dtzd|douzaine|douzaines|docena|docenas|dozzina|"
              "dozzine|dozijn|duzia|duzias"},
    {"hundred", "hundred|hundert|centaine|ciento|cien|cento|honderd"},
    {"thousand", "thousand|tausend|mille|millar|mil|duizend"},
    {"kg", "kg|kgs|kilo|kilos|kilogram|kilograms|kilogramm"},
    {"gram", "g|gr|gram|grams|gramm"},
    {"100g", "100g"},
    {"tonne", "tonne|tonnes|tonnen|tonelada"},
    {"lb", "lb|lbs"},
    {"litre", "l|ltr|litre|litres|liter|liters|litro|litros"},
    {"unit", "unit|units|ct|pc|pcs|piece|pieces|stuck|stueck|stk|st|einheit|einheiten|"
             "unite|unites|unidad|unidades|ud|uds|unita|pezzo|pezzi|pz|stuk|stuks|eenheid|"
             "unidade|szt"},
    {"each", "each|ea|einzel|unitaire|unitario|unitaria|u"},

    {"price", "price|prices|preis|preise|prix|tarif|precio|precios|prezzo|prijs|preco|pris|"
              "cena|\u0446\u0435\u043d\u0430"},
    {"cost", "cost|costs|kosten|cout|costo|coste|custo|kost"},
    {"net", "net|nett|netto|nette|nettes|neto|netas|neta|liquido"},
    {"gross", "gross|brutto|brut|bruto|brutas"},
    {"list", "list|liste|listen|lista|listino|catalog|catalogue|katalog|catalogo|catalogus|lijst"},
    {"purchase", "purchase|purchasing|buying|buy|einkauf|einkaufs|ek|achat|compra|acquisto|inkoop"},
    {"sale", "sale|sales|selling|sell|verkauf|verkaufs|verkaufe|vk|vente|ventes|venta|"
             "ventas|vendita|vendite|verkoop|venda|vendas"},
    {"sold", "sold|absatz|verkauft|verkaufte|vendu|vendue|vendus|vendues|vendido|vendida|"
             "vendidos|vendidas|venduto|venduta|venduti|vendute|verkocht"},
    {"revenue", "revenue|revenues|takings|turnover|umsatz|erlos|erloes|recette|recettes|ca|"
                "ingresos|facturacion|fatturato|ricavi|incasso|omzet|receita"},
    {"amount", "amount|amt|value|betrag|wert|montant|importe|importo|bedrag|valor"},
    {"total", "total|totale|totaal|gesamt|summe"},
    {"discount",
     "discount|disc|rabatt|nachlass|remise|descuento|dto|sconto|korting|desconto|rabat"},
    {"qty", "qty|quantity|quantities|menge|anzahl|zahl|quantite|qte|cantidad|cant|"
            "quantita|qta|aantal|hoeveelheid|quantidade|qtd|antal|ilosc|"
            "\u043a\u043e\u043b\u0438\u0447\u0435\u0441\u0442\u0432\u043e"},
    {"min", "min|minimum|minimal|minimale|mindest|minimo|minima|von"},
    {"max", "max|maximum|maximal|maximale|hochst|maximo|maxima|massimo|massima"},
    {"to", "to|bis|jusqu|hasta|tot"},
    {"order", "order|orders|bestell|bestellung|commande|pedido|ordine|bestel"},
    {"size", "size|grosse|groesse|taille|tamano|grootte"},
    {"content", "content|contents|inhalt|contenu|contenido|inhoud"},
    {"item", "item|items|article|articles|artikel|art|articulo|articolo|artigo|"
             "\u0442\u043e\u0432\u0430\u0440"},
    {"product", "product|products|produkt|produit|producto|prodotto|produto"},
    {"description", "description|desc|descr|bezeichnung|beschreibung|designation|libelle|"
                    "descripcion|descrizione|omschrijving|descricao"},
    {"name", "name|nom|nombre|nome|naam|nazwa"},
    {"code", "code|codigo|codice|cod|kod"},
    {"no", "#|no|nr|num|number|nummer|numero"},
    {"supplier", "supplier|vendor|lieferant|lieferanten|fournisseur|proveedor|fornitore|"
                 "leverancier|fornecedor|dostawca|"
                 "\u043f\u043e\u0441\u0442\u0430\u0432\u0449\u0438\u043a"},
    {"date", "date|datum|fecha|data|dato|\u0434\u0430\u0442\u0430"},
    {"time", "time|zeit|uhrzeit|ora|tijd"},
    {"delivery", "delivery|liefer|lieferung|livraison|entrega|consegna|lever"},
    {"valid", "valid|gultig|gueltig|valable|valide|valido|geldig"},
};

const char *lw_translate(const char *word)
{
    for (size_t i = 0; i < LW_COUNT(words); i++)
        if (lw_is_one_of(word, words[i][1]))
            return words[i][0];
    return NULL;
}

size_t lw_translate_compound(const char *word, const char *parts[LW_MAX_WORD_PARTS])
{
    enum {
        SHORTEST_PART = 3,
        LONGEST_PART = 16
    };
    size_t count = 0;
    for (size_t length = 0; *word; word += length) {
        const char *part = NULL;
        for (length = strnlen(word, LONGEST_PART); length >= SHORTEST_PART; length--) {
            char start[LONGEST_PART + 1] = "";
            memcpy(start, word, length);
            if ((part = lw_translate(start)))
                break;
        }
        if (!part || count == LW_MAX_WORD_PARTS)
            return 0;
        parts[count++] = part;
    }
    return count;
}
