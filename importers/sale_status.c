#include "importers/sale_status.h"

#include "base/names.h"
#include "base/text.h"

#include <stdlib.h>

static lw_sale_status status_of_words(const lw_strings *words)
{
    /* The first list that has any of the words decides, so "partially refunded" is a sale. */
    static const struct {
        lw_sale_status status;
        const char *words;
    } lists[] = {
        {LW_SOLD, "partially|partial|teilweise"},
        {LW_NO_SALE, "cancelled|canceled|cancel|void|voided|failed|declined|draft|storniert|"
                     "fehlgeschlagen|annule|annulee|cancelado|cancelada|anulado|anulada|"
                     "annullato|geannuleerd"},
        {LW_WASTED, "waste|wasted|wastage|spoilage|spoiled|spoilt|write|written|writeoff|scrap|"
                    "scrapped|discard|discarded|disposal|disposed|binned|dumped|breakage|"
                    "shrink|shrinkage|verderb|verdorben|abschrift|abschriften|abschreibung|"
                    "schwund|bruch|ausschuss|abfall|entsorgt|verlust|perte|pertes|casse|"
                    "demarque|rebut|jete|gaspillage|merma|mermas|desperdicio|desecho|scarto|"
                    "scarti|spreco|derving|afval|quebra|perda|svinn"},
        {LW_NO_SALE, "expired|trash|quote|quotation|estimate|purchase|transfer|adjustment|"
                     "stocktake|angebot|einkauf|wareneingang|devis|achat|compra"},
        {LW_REFUNDED,
         "refunded|returned|ruckerstattet|erstattet|rembourse|remboursee|reembolsado|rimborsato"},
        {LW_RETURNED, "refund|return|memo|note|retoure|ruckgabe|erstattung|ruckerstattung|"
                      "gutschrift|storno|retour|remboursement|avoir|devolucion|reembolso|abono|"
                      "reso|rimborso"},
        {LW_WASTED, "damage|damaged|loss"}, /* unless a customer brought it back */
        {LW_SOLD, "sale|sales|sold|payment|paid|order|invoice|receipt|completed|complete|"
                  "closed|delivered|shipped|fulfilled|processing|pending|authorized|hold|"
                  "successful|success|ok|verkauf|bezahlt|rechnung|abgeschlossen|vente|facture|"
                  "paye|payee|venta|factura|pagado|pagada|vendita|verkoop"},
    };
    for (size_t list = 0; list < LW_COUNT(lists); list++)
        for (size_t i = 0; i < words->count; i++)
            if (lw_is_one_of(words->items[i], lists[list].words))
                return lists[list].status;
    return LW_STATUS_UNKNOWN;
}

lw_sale_status lw_sale_status_named(const char *cell)
{
    char *plain = lw_name_unaccented(cell);
    lw_strings words = lw_split(plain, " -_/()");
    const lw_sale_status status = status_of_words(&words);
    lw_strings_free(&words);
    free(plain);
    return status;
}
