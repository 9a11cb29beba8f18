#include "importers/goods_status.h"

#include "base/names.h"
#include "base/text.h"

#include <stdlib.h>

#define NEGATIONS "not|no|non|nicht|kein|pas|niet|nao|sin"
#define ARRIVALS                                                                                   \
    "received|delivered|arrived|fulfilled|geliefert|erhalten|eingegangen|recu|recue|recus|recues|" \
    "receptionn*|livre|livree|recibid*|entregad*|ricevut*|consegnat*|ontvangen|geleverd|recebid*|" \
    "entregue"

static lw_strings words_of(const char *text)
{
    char *plain = lw_name_unaccented(text);
    char *key = lw_name_key(plain);
    lw_strings words = lw_split(key, " -_/(),.:;&?![]'");
    free(key);
    free(plain);
    return words;
}

static bool has_any(const lw_strings *words, const char *list)
{
    for (size_t length = 0; *list; list += length + (list[length] == '|')) {
        length = strcspn(list, "|");
        const size_t stem = length - (list[length - 1] == '*');
        for (size_t i = 0; i < words->count; i++)
            if (strncmp(words->items[i], list, stem) == 0 &&
                (stem < length || !words->items[i][stem]))
                return true;
    }
    return false;
}

bool lw_says_any(const char *text, const char *list)
{
    lw_strings words = words_of(text);
    const bool says = has_any(&words, list);
    lw_strings_free(&words);
    return says;
}

bool lw_says_only(const char *text, const char *list)
{
    lw_strings words = words_of(text);
    bool says = true;
    for (size_t i = 0; i < words.count; i++)
        says &= has_any(&(lw_strings){&words.items[i], 1}, list);
    lw_strings_free(&words);
    return says;
}

static lw_order_status order_status(const lw_strings *words)
{
    /* The first list that has any of the words decides. */
    static const struct {
        lw_order_status status, negated;
        const char *words;
    } lists[] = {
        {LW_ORDER_PART_COME, LW_ORDER_PART_COME,
         "part|parti*|partly|teil*|parcial*|parzial*|deels"},
        {LW_ORDER_CANCELLED, LW_ORDER_COMING,
         "cancel*|void*|rejected|declined|refused|deleted|withdrawn|storn*|abgebrochen|abgelehnt|"
         "geloscht|annul*|refuse|refusee|anulad*|anulow*|rechazad*|geannuleerd"},
        {LW_ORDER_DRAFT, LW_ORDER_NOT_UNDERSTOOD,
         "draft|rfq|quot*|approve|approval|unapproved|unsent|hold|planned|proposed|suggested|"
         "requisition|entwurf|anfrage|angebot*|geplant|brouillon|devis|prix|approuver|borrador|"
         "presupuesto|cotizacion|bozza|preventivo|concept|offerte*|rascunho"},
        {LW_ORDER_COMING, LW_ORDER_COMING,
         "receive|be|being|wird|awaiting|waiting|pending|nothing|unfulfilled"},
        {LW_ORDER_COME, LW_ORDER_COMING, ARRIVALS},
        {LW_ORDER_CLOSED, LW_ORDER_COMING,
         "closed|done|complete|completed|finished|bill|erledigt|abgeschlossen|geschlossen|termine*|"
         "clotur*|solde*|cerrad*|completad*|chius*|completat*|evas*|afgerond|gesloten|concluid*"},
        {LW_ORDER_COMING, LW_ORDER_DRAFT,
         "order|ordered|placed|sent|confirm*|approved|released|submitted|accepted|issued|"
         "authori*|bestel*|bestatigt|gesendet|freigegeben|command*|envoye*|pedido|enviad*|"
         "ordin*|conferma*|bevestigd"},
        {LW_ORDER_COMING, LW_ORDER_COMING,
         "open|delivery|ok|active|new|purchase|locked|acknowledged|shipped|dispatched|transit|way|"
         "due|"
         "overdue|late|delayed|expected|scheduled|outstanding|back*|processing|progress|ready|"
         "offen|unterwegs|versandt|versendet|ouvert*|cours|attente|expedie*|abiert*|pendiente|"
         "apert*|spedit*|onderweg|abert*|pendente"},
    };
    for (size_t i = 0; i < LW_COUNT(lists); i++)
        if (has_any(words, lists[i].words))
            return has_any(words, NEGATIONS) ? lists[i].negated : lists[i].status;
    return words->count == 0 ? LW_ORDER_COMING : LW_ORDER_NOT_UNDERSTOOD;
}

lw_order_status lw_order_status_named(const char *cell)
{
    lw_strings words = words_of(cell);
    const lw_order_status status = order_status(&words);
    lw_strings_free(&words);
    return status;
}

static lw_lot_status lot_status(const lw_strings *words)
{
    static const char held[] =
        "damage*|broken|defect*|defekt|spoil*|rotten|mouldy|moldy|expired|quarant*|hold|held|"
        "blocked|restricted|recall*|reject*|scrap*|waste*|written|unsal*|unsell*|unusable|"
        "unavailable|inspection|qc|transit|beschadig*|bruch|verdorben|abgelaufen|gesperrt|sperr*|"
        "unverkauflich|endommag*|abime*|casse|cassee|perime*|bloque*|rebut|danad*|caducad*|"
        "vencid*|cuarentena|retenid*|roto|danneggiat*|scadut*|bloccat*|geblokkeerd|verlopen|"
        "danificad*|avariad*";
    static const char good[] =
        "ok|okay|good|fine|fresh|available|sellable|saleable|salable|sale|usable|released|"
        "unrestricted|approved|passed|gut|frei|freigegeben|verfugbar|verkauflich|verkaufsfahig|"
        "bon|conforme|disponib*|vendable|buen*|liberad*|buon*|goed|beschikbaar|bom";
    /* These speak of the level of stock, or of the product, and not of the lot. */
    static const char neutral[] = "stock|low|out|reorder|active|normal|new|counted|checked|soon|"
                                  "expiring|short|aktiv|actif|activo|attivo|actief|ativo";
    const bool is_negated = has_any(words, NEGATIONS);
    if (has_any(words, held))
        return is_negated ? LW_LOT_FOR_SALE : LW_LOT_HELD;
    if (has_any(words, good))
        return is_negated ? LW_LOT_HELD : LW_LOT_FOR_SALE;
    return words->count == 0 || (has_any(words, neutral) && !is_negated) ? LW_LOT_FOR_SALE
                                                                         : LW_LOT_NOT_UNDERSTOOD;
}

lw_lot_status lw_lot_status_named(const char *cell)
{
    lw_strings words = words_of(cell);
    const lw_lot_status status = lot_status(&words);
    lw_strings_free(&words);
    return status;
}

bool lw_is_yes(const char *cell)
{
    return lw_is_one_of(cell, "yes|y|true|x|ja|j|wahr|oui|vrai|si|s\u00ED|sim|\u2713|\u2714");
}

bool lw_is_no(const char *cell)
{
    return lw_is_one_of(cell, "no|n|false|nein|falsch|non|faux|nee|n\u00E3o");
}
